import { familyBy, tablesFrom, textOf, type EngineRules } from "./engine";

const families = {
  boolean: /^(bool|bit\b|tinyint ?\(1\))/i,
  date: /^(date|timestamp|smalldatetime)/i,
  json: /^json/i,
  integer: /int/i,
  text: /char|text|clob/i,
  float: /real|floa|doub/i,
  decimal: /dec|num|money/i,
};

const catalog = `
  SELECT t.name AS "table", t.type = 'view' AS isView, c.name, c.type, c."notnull" OR c.pk AS required, c.hidden
  FROM pragma_table_list t, pragma_table_xinfo(t.name) c
  WHERE t.schema = 'main' AND t.type <> 'shadow' AND t.name NOT GLOB 'sqlite_*' AND c.hidden <> 1
  ORDER BY 1, c.cid`;

export const sqlite: EngineRules = {
  tables: async (sql) =>
    tablesFrom(await sql(catalog), (row) => ({
      name: row.name,
      family: familyBy(families, row.type),
      isNullable: !Number(row.required),
      isComputed: Number(row.hidden) > 1,
    })),
  triggered: "SELECT tbl_name AS name FROM sqlite_schema WHERE type = 'trigger'",
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  // As a literal, so that the cell tells 1 from 1.0 and from '1'.
  cell: (value) => `CASE WHEN ${value} IS NOT NULL THEN hex(quote(${value})) END`,
  joined: (texts) => texts.join(" || ',' || "),
  literal: textOf,
  plain(cell) {
    const literal = textOf(cell);
    if (literal.startsWith("X'")) return Buffer.from(literal.slice(2, -1), "hex");
    return literal.startsWith("'") ? literal.slice(1, -1).replaceAll("''", "'") : literal;
  },
  unlinked: ["PRAGMA defer_foreign_keys = ON", "PRAGMA defer_foreign_keys = OFF"],
  defaultRow: "DEFAULT VALUES",
};
