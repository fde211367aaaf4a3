import type { CustomCollation, DialectName } from "../../schema/types";
import type { FileInput } from "./definition";
import { distinct, namedEntries, type Placed } from "./place";

export function readCollations(
  files: readonly Placed<FileInput>[],
  dialect: DialectName,
): CustomCollation[] {
  const entries = files.flatMap(({ value, place }) =>
    namedEntries(value.collations, place.in("collations")),
  );
  return Array.from(distinct("collation", entries).values(), ({ name, value, place }) => {
    if (dialect !== "postgres") place.report("only PostgreSQL has collations of your own.");
    return { name, sql: value.sql };
  });
}
