import { familyBy, tablesFrom, textOf, type EngineRules } from "./engine";

const families = {
  integer: /^(int[248]|oid)$/,
  decimal: /^(numeric|money)$/,
  float: /^float/,
  boolean: /^bool$/,
  date: /^(date|timestamp|timestamptz)$/,
  time: /^time(tz)?$/,
  interval: /^interval$/,
  json: /^jsonb?$/,
  bytes: /^bytea$/,
  shape: /^(point|circle)$/,
  char: /^bpchar$/,
  text: /^(text|varchar|uuid|bit|varbit)$/,
};

const catalog = `
  WITH RECURSIVE base (type, oid, is_array, is_required) AS (
    SELECT DISTINCT atttypid, atttypid, false, false FROM pg_attribute WHERE attrelid >= 16384
    UNION ALL
    SELECT b.type, CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.typelem END,
      b.is_array OR t.typtype <> 'd', b.is_required OR (t.typnotnull AND NOT b.is_array)
    FROM base b JOIN pg_type t ON t.oid = b.oid WHERE t.typtype = 'd' OR t.typcategory = 'A'
  )
  SELECT n.nspname::text AS schema, c.relname::text AS table, (c.relkind IN ('v', 'm'))::int AS "isView",
    a.attname::text AS name, t.typname::text AS type, t.is_array, a.attnotnull OR t.is_required AS is_required,
    a.attgenerated <> '' AS is_computed
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  LEFT JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
  LEFT JOIN (base b JOIN pg_type p ON p.oid = b.oid AND p.typtype <> 'd' AND p.typcategory <> 'A') t ON t.type = a.atttypid
  WHERE c.relkind IN ('r', 'p', 'v', 'm') AND c.relispopulated AND NOT c.relispartition
    AND n.nspname !~ '^(pg_|information_schema$)'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
  ORDER BY 1, 2, a.attnum`;

export const postgres: EngineRules = {
  tables: async (sql) =>
    tablesFrom(await sql(catalog), (row) => ({
      name: row.name,
      family: familyBy(families, row.type),
      isArray: row.is_array,
      isNullable: !row.is_required,
      isComputed: row.is_computed,
    })),
  triggered:
    "SELECT relname AS name FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE NOT tgisinternal",
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  // A cast to text would trim a char(n), and IS NULL holds for a composite value of nulls.
  cell: (value) =>
    `CASE num_nulls(${value}) WHEN 0 THEN encode(convert_to(format('%s', ${value}), 'UTF8'), 'hex') END`,
  joined: (texts) => `array_to_string(ARRAY[${texts}]::text[], ',')`,
  literal: (cell) => `'${textOf(cell).replaceAll("'", "''")}'`,
  plain: textOf,
  unlinked: ["SET session_replication_role = replica", "RESET session_replication_role"],
  defaultRow: "DEFAULT VALUES",
};
