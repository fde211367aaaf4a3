import {
  clockTimes,
  dates,
  documentDefaults,
  documents,
  floats,
  hexes,
  integerType,
  microseconds,
  oddDocuments,
  oddHexes,
  oddTexts,
  prices,
  quoted,
  split,
  textDefaults,
  timestamps,
  type,
  uuids,
  words,
} from "../types";

const blob = (digits: string) => `X'${digits}'`;

const text = (sql: string) =>
  type(sql, "text", quoted(...words), {
    extremes: quoted(...oddTexts),
    defaults: [
      ...quoted(...textDefaults),
      '"quoted"',
      '""',
      "bare",
      "0",
      "('a' || 'b')",
      "('x')",
      "(lower(hex(randomblob(8))))",
    ],
    ignoresCase: sql.includes("NOCASE"),
  });

const nows = [
  "CURRENT_TIMESTAMP",
  "CURRENT_TIMESTAMP",
  "current_timestamp",
  "(CURRENT_TIMESTAMP)",
  "(datetime('now'))",
  "(datetime('now', 'localtime'))",
  "(strftime('%Y-%m-%dT%H:%M:%fZ', 'now'))",
];
const oddMoments = [
  ...microseconds,
  ...quoted(
    "2024-05-01T10:00:00Z",
    "2024-05-02 10:00:00.000 +00:00",
    "2024-05-03T10:00:00+05:30",
    "2024-05-04 10:00",
    "2024-05-05",
    "0001-01-01 00:00:00",
    "9999-12-31 23:59:59",
  ),
];
const isoMoments = timestamps.map((moment) => moment.replace(" ", "T").replace(/'$/, ".250Z'"));
const seconds = split("1714557600 946684799 1616898600 1894665600");

const moments = (sql: string) => [
  type(sql, "timestamp", timestamps, { extremes: oddMoments, defaults: nows }),
  type(sql, "timestamp", isoMoments, { extremes: oddMoments, defaults: nows }),
];

const epochs = (sql: string) => [
  type(sql, "epoch", seconds, {
    extremes: ["0", "-1"],
    defaults: [
      "(strftime('%s', 'now'))",
      "(unixepoch())",
      "(CAST(strftime('%s', 'now') AS INTEGER))",
    ],
  }),
  type(
    sql,
    "epoch",
    seconds.map((value) => `${value}123`),
    { defaults: ["(unixepoch() * 1000)"] },
  ),
];

export const types = [
  ...[
    "INTEGER",
    "INT",
    "BIGINT",
    "integer",
    "SMALLINT",
    "TINYINT",
    "UNSIGNED BIG INT",
    "INT8",
    "int(11)",
  ].map((sql) => integerType(sql, 64, ["0x10", '"3"'])),
  ...["DECIMAL(10,2)", "NUMERIC", "decimal(30, 10)", "MONEY"].map((sql) =>
    type(sql, "decimal", prices, {
      extremes: split("12345678.123456789 9007199254740993 -0.01 1e-7"),
      defaults: split("0 0.00 '0.00' -1.5 (1.5) +1"),
    }),
  ),
  ...["REAL", "DOUBLE", "FLOAT", "DOUBLE PRECISION"].map((sql) =>
    type(sql, "float", floats, {
      extremes: split("1.7976931348623157e308 9e999 0.30000000000000004 -9e999 5e-324"),
      defaults: split("0 0.0 '1.5' -1.5 1e-3 .5"),
    }),
  ),
  ...["BOOLEAN", "BOOL", "boolean", "TINYINT(1)", "BIT"].map((sql) =>
    type(sql, "boolean", ["1", "0"], {
      extremes: sql === "BOOL" ? ["2", "-1"] : [],
      defaults: split("0 1 TRUE FALSE false '0' '1' (0)"),
    }),
  ),
  type("boolean", "other", quoted("t", "f"), { defaults: quoted("f", "t") }),
  ...[
    "TEXT",
    "VARCHAR(40)",
    "text",
    "varchar",
    "CHAR(12)",
    "NVARCHAR(100)",
    "CLOB",
    "VARYING CHARACTER(255)",
    "TEXT COLLATE NOCASE",
    "VARCHAR(40) COLLATE NOCASE",
    "text COLLATE NOCASE",
    "CHAR(8) COLLATE NOCASE",
    "TEXT COLLATE RTRIM",
  ].map(text),
  ...["UUID", "CHAR(36)", "TEXT"].map((sql) =>
    type(sql, "uuid", uuids, { defaults: ["(lower(hex(randomblob(16))))"] }),
  ),
  ...["BLOB", "bytea", "VARBINARY(20)", "BINARY(4)"].map((sql) =>
    type(sql, "binary", hexes.map(blob), {
      extremes: [...oddHexes, ""].map(blob),
      defaults: ["X''", "x'00ff'", "(randomblob(4))"],
    }),
  ),
  type("DATE", "date", dates, {
    extremes: quoted("0001-01-01", "9999-12-31", "2024-05-01 10:00:00"),
    defaults: ["CURRENT_DATE", "(date('now'))"],
  }),
  ...["DATETIME", "TIMESTAMP", "TEXT", "timestamp with time zone", "datetime(6)"].flatMap(moments),
  ...["DATETIME", "TIMESTAMP", "INTEGER"].flatMap(epochs),
  type("DATETIME", "epoch", split("2460431.5 2451544.25 2459301.75 2462516.125"), {
    defaults: ["(julianday('now'))"],
  }),
  type("TIME", "time", clockTimes, {
    extremes: quoted("24:00:00", "23:59:59.999999", "7:05"),
    defaults: ["CURRENT_TIME"],
  }),
  ...["JSON", "JSONB", "TEXT"].map((sql) =>
    type(sql, "json", documents, {
      extremes: quoted(...oddDocuments),
      defaults: [...documentDefaults, "(json_object())"],
    }),
  ),
  ...["", "", "ANY", "STRING", "whatever", "POINT"].flatMap((sql) => [
    type(sql, "other", quoted(...words), {
      extremes: ["1", "2.5", "X'ff00'", "''", "9007199254740993"],
      canBeKey: true,
    }),
    type(sql, "other", split("3 7 12 40"), { canBeKey: true }),
  ]),
];

export const commonTypes = split(
  "INTEGER TEXT TEXT VARCHAR(40) BOOLEAN DATETIME REAL DECIMAL(10,2) BIGINT DATE BLOB",
).map((sql) => types.find((type) => type.sql === sql)!);
