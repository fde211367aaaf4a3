import { familyBy, tablesFrom, textOf, type EngineRules, type StoredColumn } from "./engine";

const families = {
  shape: /^(geom|multi|point|linestring|polygon)/,
  integer: /^(\w*int|year)$/,
  decimal: /^decimal$/,
  float: /^(float|double)$/,
  date: /^(date|datetime|timestamp)$/,
  time: /^time$/,
  json: /^json$/,
  bytes: /binary|blob/,
  bits: /^bit$/,
  set: /^set$/,
  enum: /^enum$/,
  char: /^char$/,
  text: /^(varchar|\w*text)$/,
};

// MariaDB's JSON is a longtext with a check. MySQL has no TABLE_NAME in CHECK_CONSTRAINTS.
const isJson = `/*M! OR EXISTS (SELECT 1 FROM information_schema.CHECK_CONSTRAINTS k
  WHERE k.CONSTRAINT_SCHEMA = DATABASE() AND k.TABLE_NAME = c.TABLE_NAME
    AND k.CHECK_CLAUSE = CONCAT('json_valid(\`', REPLACE(c.COLUMN_NAME, '\`', '\`\`'), '\`)')) */`;

const catalog = `
  SELECT c.TABLE_NAME AS \`table\`, t.TABLE_TYPE = 'VIEW' AS isView, c.COLUMN_NAME AS name,
    IF(c.DATA_TYPE = 'longtext' AND (FALSE ${isJson}), 'json', c.DATA_TYPE) AS type, c.IS_NULLABLE AS nullable,
    c.EXTRA REGEXP '(VIRTUAL|STORED) GENERATED' AS computed
  FROM information_schema.COLUMNS c JOIN information_schema.TABLES t ON BINARY t.TABLE_NAME = BINARY c.TABLE_NAME
  WHERE c.TABLE_SCHEMA = DATABASE() AND t.TABLE_SCHEMA = DATABASE() AND t.TABLE_TYPE <> 'SEQUENCE'
  ORDER BY 1, c.ORDINAL_POSITION`;

const isBinary = ({ family }: StoredColumn) => family === "bytes" || family === "shape";
const isNumber = ({ family }: StoredColumn) => /^(integer|decimal|float|bits)$/.test(family);

export const mysql: EngineRules = {
  tables: async (sql) =>
    tablesFrom(await sql(catalog), (row) => ({
      name: row.name,
      family: familyBy(families, String(row.type)),
      isNullable: row.nullable === "YES",
      isComputed: Number(row.computed) === 1,
    })),
  triggered:
    "SELECT event_object_table AS name FROM information_schema.triggers WHERE trigger_schema = DATABASE()",
  quote: (name) => `\`${name.replaceAll("`", "``")}\``,
  cell(value, column) {
    if (isBinary(column)) return `HEX(${value})`;
    const text = (sql: string) => `CAST(${sql} AS CHAR CHARACTER SET utf8mb4)`;
    if (column.family !== "float")
      return `HEX(${text(column.family === "bits" ? `${value} + 0` : value)})`;
    // A FLOAT prints only six of its digits, and MySQL cuts a sum's text at 22 characters.
    const widened = text(`${value} + 0e0`);
    return `HEX(IF(${widened} + 0e0 = ${value}, ${widened}, ${text(value)}))`;
  },
  joined: (texts) => `CONVERT(CONCAT_WS(',', ${texts}) USING ascii)`,
  literal(cell, column) {
    if (isNumber(column)) return textOf(cell);
    return isBinary(column) ? `X'${cell}'` : `CONVERT(X'${cell}' USING utf8mb4)`;
  },
  plain: (cell, column) => (isBinary(column) ? Buffer.from(cell, "hex") : textOf(cell)),
  unlinked: ["SET foreign_key_checks = 0", "SET foreign_key_checks = 1"],
  defaultRow: "() VALUES ()",
};
