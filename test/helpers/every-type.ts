import type { Engine } from "./databases";

type Columns = [type: string, low: string, high: string][];

/** One column for each type, and three rows: its low values, its high values, and NULLs. */
function script(columns: Columns, before = "") {
  const names = columns.map(
    (_, index) => `col_${String.fromCharCode(97 + index / 26, 97 + (index % 26))}`,
  );
  return `${before}
    CREATE TABLE every_type (${columns.map(([type], index) => `${names[index]} ${type}`)});
    INSERT INTO every_type VALUES (${columns.map(([, low]) => low)}),
      (${columns.map(([, , high]) => high)}), (${columns.map(() => "NULL")});`;
}

const int64: Columns[number] = ["bigint", "-9223372036854775808", "9223372036854775807"];
const common: Columns = [
  int64,
  ["smallint", "-32768", "32767"],
  ["integer", "-2147483648", "2147483647"],
  ["boolean", "false", "true"],
  ["decimal(5,2)", "-999.99", "999"],
  ["decimal(4,4)", "-0.9999", "0"],
  ["decimal(30,5)", "-0.00001", "9999999999999999999999999.99999"],
  ["varchar(2)", "''", "'😀😀'"],
  ["char(3)", "'a'", "'abc'"],
  ["text", "''", "'long'"],
  ["date", "'1000-01-01'", "'9999-12-31'"],
  ["time", "'00:00:00'", "'23:59:59'"],
  ["json", "'[1, null]'", `'{"a": {"b": true}}'`],
  ["uuid", "'00000000-0000-0000-0000-000000000001'", "'ffffffff-ffff-1fff-bfff-ffffffffffff'"],
];

export const everyType: Record<Engine, string> = {
  postgres: script(
    [
      ...common,
      ["real", "'-Infinity'", "'NaN'"],
      ["double precision", "1e-300", "'Infinity'"],
      ["numeric", "-1e-30", "1e40"],
      ["money", "-1", "1000"],
      ["timestamp(3)", "'1900-01-01'", "now()"],
      ["timestamptz", "'1900-01-01'", "now()"],
      ["timestamptz DEFAULT 'infinity'", "'-infinity'", "now()"],
      ["date DEFAULT '-infinity'", "DEFAULT", "now()"],
      ["timetz", "'00:00+02'", "'24:00-08'"],
      ["interval", "'0'", "'1 year 2 days 03:04:05.6'"],
      ["bytea", "''", "'\\xff00'"],
      ["jsonb", "'7'", `'"text"'`],
      ["bit(3)", "B'000'", "B'101'"],
      ["oid", "0", "4294967295"],
      ["inet", "'::1'", "'10.0.0.1/8'"],
      ["xml", "'a'", "'<a/>'"],
      ["point", "'(0,0)'", "'(1.5,-2)'"],
      ["circle", "'<(0,0),1>'", "'<(1,2),3>'"],
      ["tsrange", "'empty'", "'[2020-01-01,)'"],
      ["mood", "'low'", "'high'"],
      ["mood[]", "'{}'", "'{low,high}'"],
      ["grade", "1", "5"],
      ["grade[]", "'{}'", "'{1,5}'"],
      ["integer[][]", "'{}'", "'{{1,2},{3,4}}'"],
      ["bigint[]", "'{}'", "'{9223372036854775807}'"],
      ["numeric(4,1)[]", "'{}'", "'{999.9}'"],
      ["varchar(2)[]", "'{}'", "'{ab}'"],
      ["date[]", "'{}'", "'{2020-01-01}'"],
      ["timestamptz[]", "'{}'", "'{2020-01-01}'"],
      ["interval[]", "'{}'", "'{1 day}'"],
      ["jsonb[]", "'{}'", `ARRAY['{"a": 1}'::jsonb]`],
      ["bytea[]", "'{}'", "ARRAY['a'::bytea]"],
      ["point[]", "'{}'", "ARRAY[point(1, 2)]"],
      ["xml[]", "'{}'", "ARRAY['<a/>'::xml]"],
    ],
    `CREATE TYPE mood AS ENUM ('low', 'high');
    CREATE DOMAIN grade AS smallint CHECK (VALUE BETWEEN 1 AND 5);`,
  ),
  mysql: script([
    ...common,
    ["tinyint", "-128", "127"],
    ["tinyint(1)", "-128", "127"],
    ["tinyint unsigned", "0", "255"],
    ["mediumint", "-8388608", "8388607"],
    ["int unsigned", "0", "4294967295"],
    ["bigint unsigned", "0", "18446744073709551615"],
    ["float", "-1.5", "3e38"],
    ["double", "1e-300", "1e300"],
    ["year", "0", "2155"],
    ["datetime(6)", "'1000-01-01'", "now(6)"],
    ["timestamp NULL", "'1971-01-01'", "now()"],
    ["datetime DEFAULT '0000-00-00 00:00:00'", "DEFAULT", "now()"],
    ["bit(1)", "0", "1"],
    ["bit(9)", "0", "511"],
    ["binary(2)", "''", "x'ff00'"],
    ["tinyblob", "''", "repeat('a', 255)"],
    ["tinytext", "''", "repeat('a', 255)"],
    ["enum('low', 'high')", "'low'", "'high'"],
    ["set('a', 'b')", "''", "'a,b'"],
    ["point", "point(0, 0)", "point(1.5, -2)"],
    ["polygon", "NULL", "ST_GeomFromText('POLYGON((0 0,1 1,1 0,0 0))')"],
  ]),
  sqlite: script([
    ...common,
    ["real", "1", "9e999"],
    ["varchar(2)", "1", "'longer than declared'"],
    ["tinyint", "-1000", "1000"],
    ["money", "1", "1.5"],
    ["datetime", "'2020-01-01'", "datetime()"],
    ["blob", "x''", "x'ff00'"],
    ["", "1", "'a'"],
  ]),
};
