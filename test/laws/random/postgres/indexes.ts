import { type Choice, chance, pick } from "../choices";
import { indexedColumns, listOf, partName } from "../clauses";
import type { Schema, Table } from "../model";

export function index(table: Table, schema: Schema, choice: Choice) {
  const columns = indexedColumns(table, choice);
  const [first] = columns;
  if (!first) return [];
  const name = partName(table, schema, "ix", choice);
  const list = listOf(columns);
  const stored = table.columns.filter(({ role }) => role !== "generated");
  const find = (pattern: RegExp) =>
    stored.find(({ type }) => pattern.test(type.sql) && !type.ignoresCase)?.sql ?? false;
  const text = find(/^(text|varchar|character varying)[^[]*$/);
  const document = find(/^jsonb$/);
  const array = find(/^(text|integer|uuid)\[\]$/);
  const shape = find(/^(\w+range|point|box|circle|polygon|tsvector)$/);
  const isHashable = ["integer", "text", "uuid"].includes(first.type.family);
  const mayBeUnique = table.shape !== "partitioned" && table.shape !== "temporal";

  if (mayBeUnique && table.key.length > 0 && chance(6, choice, "exclusion")) {
    const span = stored.find(
      ({ type, role, cells }) =>
        type.family === "range" &&
        role === "plain" &&
        type.values.length >= cells.length &&
        type.sql !== "numrange",
    );
    const rule = span
      ? `USING gist (${span.sql} WITH &&)`
      : `(${table.key.map(({ sql }) => `${sql} WITH =`).join(", ")})`;
    return [`ALTER TABLE ${table.sql} ADD CONSTRAINT ${name} EXCLUDE ${rule}`];
  }
  const distinct = stored.findLast(
    ({ type, cells, role }) =>
      type.canBeKey && role === "plain" && new Set(cells).size === cells.length,
  );
  if (mayBeUnique && distinct && chance(20, choice, "unique")) {
    const option = pick(
      ["", ` WHERE ${stored.at(-1)!.sql} IS NOT NULL`, " NULLS NOT DISTINCT"],
      choice,
      "option",
    );
    return [`CREATE UNIQUE INDEX ${name} ON ${table.sql} (${distinct.sql})${option}`];
  }
  const special = [
    text && `(lower(${text}))`,
    text && `(${text} COLLATE "C")`,
    text && `(${text} text_pattern_ops)`,
    text && `(${list}) WHERE ${text} <> 'it''s'`,
    text && `USING gin (to_tsvector('simple', ${text}))`,
    document && `USING gin (${document} jsonb_path_ops)`,
    document && `((${document} ->> 'a'))`,
    array && `USING gin (${array})`,
    shape && `USING gist (${shape})`,
  ].filter((option) => option !== false);
  const general = [
    `(${list})`,
    `(${list})`,
    `(${list} DESC)`,
    `(${list} DESC NULLS LAST)`,
    `(${list} NULLS FIRST)`,
    `(${list}) WHERE ${stored.at(-1)!.sql} IS NOT NULL`,
    `(${list}) INCLUDE (${stored[0]!.sql})`,
    `(${list}) WITH (fillfactor = 80)`,
    `((${first.sql} IS NULL), ${list})`,
    isHashable && `USING hash (${first.sql})`,
    isHashable && `USING brin (${first.sql}) WITH (pages_per_range = 16)`,
  ];
  const definition = pick(
    special.length > 0 && chance(55, choice, "special") ? special : general,
    choice,
  );
  return [`CREATE INDEX ${name} ON ${table.sql} ${definition}`];
}
