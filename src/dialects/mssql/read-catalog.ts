import { expectFound } from "../../support/collections";
import { readUnchanged } from "../read-unchanged";
import * as sql from "./queries";

export type Query = <Row>(text: string) => Promise<Row[]>;

export interface Catalog {
  readonly server: sql.ServerRow;
  readonly schemas: readonly sql.SchemaRow[];
  /** Those of `schemas` whose tables were read. */
  readonly selected: readonly sql.SchemaRow[];
  readonly types: readonly sql.TypeRow[];
  readonly tables: readonly sql.TableRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly foreignKeys: readonly sql.ForeignKeyRow[];
  readonly checks: readonly sql.CheckRow[];
}

export async function readCatalog(query: Query, names: readonly string[]): Promise<Catalog> {
  const server = expectFound((await query<sql.ServerRow>(sql.serverQuery))[0], "the server's row");
  return readUnchanged(
    () => query(sql.versionQuery),
    () => readOnce(query, server, names),
    isDeadlock,
  );
}

async function readOnce(
  query: Query,
  server: sql.ServerRow,
  names: readonly string[],
): Promise<Catalog> {
  const schemas = await query<sql.SchemaRow>(sql.schemasQuery);
  const selected = names.length > 0 ? findSchemas(schemas, names) : schemas;
  const objects = sql.objectsIn(names.length > 0 ? selected.map((row) => row.id) : undefined);
  return {
    server,
    schemas,
    selected,
    types: await query(sql.typesQuery),
    tables: await query(sql.tablesQuery(objects, server)),
    columns: await query(sql.columnsQuery(objects, server)),
    indexes: await query(sql.indexesQuery(objects)),
    foreignKeys: await query(sql.foreignKeysQuery(objects)),
    checks: await query(sql.checksQuery(objects)),
  };
}

/** A name is tried as typed, then in any letter case, which is how most databases compare them. */
function findSchemas(schemas: readonly sql.SchemaRow[], names: readonly string[]): sql.SchemaRow[] {
  const found = names.flatMap(
    (name) =>
      schemas.find((row) => row.name === name) ??
      schemas.filter((row) => row.name.toLowerCase() === name.toLowerCase()),
  );
  return [...new Set(found)];
}

/** A migration's locks on the catalog can make the reader the victim. */
function isDeadlock(error: unknown): boolean {
  return (Object(error) as { number?: unknown }).number === 1205;
}
