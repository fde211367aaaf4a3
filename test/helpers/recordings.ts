// The SQL Server and Oracle schemas that other projects recorded from real servers, read in place.
// Their catalog rows are reconstructed from the DDL and read by the product's own queries.
import { readFileSync } from "node:fs";
import { readSource } from "../../src/sources/read-source";
import { sharedPath } from "./samples";
import { MssqlCatalog } from "./stand-ins/mssql-catalog";
import { OracleCatalog } from "./stand-ins/oracle-catalog";

export interface Recording {
  dialect: "mssql" | "oracle";
  /** The project that recorded it, and the schema's name if it has several. */
  name: string;
}

const onBoth = ["xo/a_bit_of_everything", "xo/booktest", "xo/northwind", "knex-schema-inspector"];

/** Use with `testWithShared`. `xo/a_bit_of_everything` has nearly every type. */
export const recordings: Recording[] = [
  ...[...onBoth, "tbls", "sqlboiler"].map((name) => ({ dialect: "mssql" as const, name })),
  ...onBoth.map((name) => ({ dialect: "oracle" as const, name })),
];

export function recordedFile({ dialect, name }: Recording, ending: "ddl.sql" | "reported.json") {
  const path = `${name}${name.includes("/") ? "." : "/"}${dialect}.${ending}`;
  return readFileSync(sharedPath("catalogs", "recorded", path), "utf8");
}

/** What `source.url` takes. Oracle's works only in this process, where it replaces the driver. */
export function recordedUrl(recording: Recording) {
  const Catalog = recording.dialect === "mssql" ? MssqlCatalog : OracleCatalog;
  return new Catalog(recordedFile(recording, "ddl.sql")).serve();
}

export async function recordedSchema(recording: Recording) {
  return (await readSource({ url: await recordedUrl(recording) }, { cwd: "." })).schema;
}
