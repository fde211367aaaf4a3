import {
  clockTimes,
  codes,
  dates,
  documentDefaults,
  documents,
  fitting,
  floats,
  hexes,
  integerType,
  microseconds,
  oddDocuments,
  oddHexes,
  oddLabels,
  oddTexts,
  prices,
  quoted,
  quoteText,
  split,
  textDefaults,
  timestamps,
  type,
  type Type,
  uuids,
  words,
} from "../types";

export const text = (value: string) => quoteText(value.replaceAll("\\", "\\\\"));
const hex = (digits: string) => `X'${digits}'`;
const bracketed = (sql: string) => `(${sql})`;

const integers = Object.entries({
  int: 32,
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  bigint: 64,
}).flatMap(([name, bits]) => [
  integerType(name, bits, ["TRUE"]),
  integerType(`${name} unsigned`, bits, [], false),
]);

const decimal = (sql: string, extremes: string, values = prices) =>
  type(sql, "decimal", values, {
    extremes: split(extremes),
    defaults: split("0 0.00 '0.00' '1.5' +1 (1.5) 1e2"),
  });

const float = (sql: string, extremes: string, canBeKey = false) =>
  type(sql, "float", floats, {
    extremes: split(extremes),
    defaults: split("0 '0' 1.5 1e-2 0.0"),
    canBeKey,
  });

function string(sql: string, length: number, more: Partial<Type> = {}) {
  const alphabet = /latin1|ascii/.test(sql)
    ? /^[\n -~]*$/
    : /utf8mb3/.test(sql)
      ? /^[\n -\uffff]*$/u
      : /^/;
  const literals = (texts: string[]) =>
    fitting(texts, length)
      .filter((value) => alphabet.test(value))
      .map(text);
  return type(sql, "text", quoted(...(length < 8 ? codes : words)), {
    // A CHAR drops the spaces at its end, and would then fail a check that lists the value.
    extremes: literals(
      sql.startsWith("char") ? oddTexts.map((value) => value.trimEnd()) : oddTexts,
    ),
    defaults: [
      ...literals(textDefaults),
      "0",
      '"x"',
      "(concat('a', 'b'))",
      "('x')",
      ...(length < 36 ? [] : ["(uuid())"]),
    ],
    ignoresCase: !/_bin/.test(sql),
    ...more,
  });
}

function choices(kind: "enum" | "set", labels: string[], suffix = "") {
  const literals = labels.map(text);
  const values =
    kind === "enum"
      ? literals
      : [literals[0]!, text(labels.slice(0, 2).join()), "''", text(labels.slice(1).join())];
  return type(`${kind}(${literals.join(",")})${suffix}`, "enum", values.slice(0, 4), {
    extremes: values.slice(4),
    defaults: values,
    canBeKey: kind === "enum" && !labels.includes("😀"),
  });
}

function moment(name: "datetime" | "timestamp", digits: number) {
  const size = digits ? `(${digits})` : "";
  const now = `CURRENT_TIMESTAMP${size}`;
  const fractions =
    digits === 6 ? microseconds : digits === 3 ? quoted("2024-01-02 03:04:05.678") : [];
  const limits =
    name === "datetime"
      ? ["0001-01-01 00:00:00", "9999-12-31 23:59:59", "1969-12-31 23:59:59"]
      : ["1970-01-01 00:00:01", "2038-01-19 03:14:07"];
  return type(name + size, "timestamp", timestamps, {
    extremes: [...fractions, ...quoted(...limits, "0000-00-00 00:00:00")],
    defaults: [
      now,
      now,
      `now(${digits || ""})`,
      `LOCALTIMESTAMP${size}`,
      `${now} ON UPDATE ${now}`,
      `${now} ON UPDATE ${now}`,
      `'2000-01-01 00:00:00' ON UPDATE ${now}`,
      "'0000-00-00 00:00:00'",
      "(utc_timestamp())",
      "(now() + INTERVAL 1 DAY)",
    ],
  });
}

const bit = (size: number, values: string, extremes: string[] = []) =>
  type(
    `bit(${size})`,
    "bits",
    split(values).map((bits) => `b'${bits}'`),
    { extremes, defaults: ["0", "1", "b'0'"] },
  );

const shapes = {
  point: ["POINT(1 2)", "POINT(-3.5 40.25)", "POINT(0 0)", "POINT(10.123456789012345 20)"],
  linestring: ["LINESTRING(0 0,1 1)", "LINESTRING(2 3,4 5,6 5)"],
  polygon: ["POLYGON((0 0,4 0,4 4,0 0))", "POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,2 1,2 2,1 1))"],
  multipoint: ["MULTIPOINT(1 1,2 2)", "MULTIPOINT(3 4)"],
  multilinestring: ["MULTILINESTRING((0 0,1 1),(2 2,3 3))", "MULTILINESTRING((5 5,6 7))"],
  multipolygon: [
    "MULTIPOLYGON(((0 0,4 0,4 4,0 0)))",
    "MULTIPOLYGON(((1 1,2 1,2 2,1 1)),((5 5,6 5,6 6,5 5)))",
  ],
  geometrycollection: [
    "GEOMETRYCOLLECTION(POINT(1 2))",
    "GEOMETRYCOLLECTION(POINT(3 4),LINESTRING(0 0,1 1))",
  ],
  geometry: ["POINT(1 2)", "LINESTRING(0 0,1 1)", "POLYGON((0 0,4 0,4 4,0 0))"],
};
const spatial = (name: keyof typeof shapes, suffix = "", srid = "") =>
  type(
    name + suffix,
    "spatial",
    shapes[name].map((shape) => `ST_GeomFromText('${shape}'${srid && `, ${srid}`})`),
    { bracketsDefault: true },
  );

export function typesOf(isMaria: boolean) {
  const large = (defaults: string[]) => ({
    canBeKey: false,
    bracketsDefault: !isMaria,
    defaults: isMaria ? defaults : defaults.map(bracketed),
  });
  const time = (sql: string, ...extremes: string[]) =>
    type(sql, "time", clockTimes, {
      extremes: quoted("838:59:59", "-12:30:00", "24:00:00", ...extremes),
      defaults: ["'00:00:00'", "0", "(curtime())"],
    });
  const flag = (sql: string) =>
    type(sql, "boolean", ["1", "0"], {
      extremes: ["2"],
      defaults: split("0 1 TRUE FALSE '0' '1' b'1' 2"),
    });
  return [
    ...integers,
    integerType("int(11)", 32, []),
    integerType("bigint(20)", 64, []),
    integerType("int(5) unsigned zerofill", 32, [], false),
    integerType("tinyint(4)", 8, []),
    integerType("bigint(8) zerofill", 64, [], false),
    decimal("decimal(10,2)", "99999999.99 -99999999.99 0.00"),
    decimal(
      "decimal(65,30)",
      `${"9".repeat(35)}.${"9".repeat(30)} -0.${"0".repeat(29)}1 12345678901234.123456`,
    ),
    decimal("numeric(20)", "99999999999999999999 -9007199254740993", split("1 20 300 4000")),
    decimal("decimal(8,3) unsigned zerofill", "99999.999 0"),
    decimal("decimal", "9999999999", split("1 20 300 4000")),
    float("double", "1.7976931348623157e308 -2.2250738585072014e-308 0.30000000000000004", true),
    float("float", "3.4e38 0.1 16777216 1.2345678"),
    float("float(7,3)", "9999.999 -0.001"),
    float("double(12,4) unsigned", "99999999.9999"),
    float("real", "0.1"),
    flag("tinyint(1)"),
    flag("boolean"),
    flag("tinyint(1) unsigned"),
    string("varchar(40)", 40),
    string("varchar(150)", 150),
    string("char(4)", 4),
    string("char(12)", 12),
    string("varchar(40) COLLATE utf8mb4_bin", 40),
    string("varchar(40) CHARACTER SET latin1", 40),
    string("varchar(20) CHARACTER SET ascii COLLATE ascii_bin", 20),
    string("varchar(40) CHARACTER SET utf8mb3", 40),
    string("varchar(40) COLLATE utf8mb4_unicode_ci", 40),
    ...["text", "tinytext", "mediumtext", "longtext"].map((sql) =>
      string(sql, 200, large(textDefaults.map(text))),
    ),
    choices("enum", ["calm", "glad", "sad", "cross"]),
    choices("enum", ["Y", "N"]),
    { ...choices("enum", ["page", "file"], " CHARACTER SET binary"), canBeKey: false },
    choices("enum", oddLabels),
    choices("enum", ["2", "1", "0", "10"]),
    choices("enum", ["😀", "😢", "ok"], " COLLATE utf8mb4_bin"),
    choices("enum", ["G", "PG", "PG-13", "R"], " CHARACTER SET latin1 COLLATE latin1_bin"),
    choices("set", ["read", "write", "admin"]),
    choices("set", ["it's", "two words", "1"]),
    type("char(36)", "uuid", uuids, { defaults: ["(uuid())", "(uuid())"] }),
    type(
      "binary(16)",
      "uuid",
      uuids.map((uuid) => hex(uuid.replace(/['-]/g, ""))),
      {
        defaults: [isMaria ? "(unhex(replace(uuid(), '-', '')))" : "(uuid_to_bin(uuid()))"],
      },
    ),
    type("binary(4)", "binary", hexes.map(hex), {
      extremes: oddHexes.map(hex),
      defaults: ["'ab'", "0x00ff"],
    }),
    type("varbinary(20)", "binary", hexes.map(hex), {
      extremes: [...oddHexes, ""].map(hex),
      defaults: ["''", "0x00ff"],
    }),
    ...["blob", "tinyblob", "longblob"].map((sql) =>
      type(sql, "binary", hexes.map(hex), {
        extremes: [...oddHexes, ""].map(hex),
        ...large(["''"]),
      }),
    ),
    bit(1, "1 0"),
    bit(8, "1 1010 1100001 10000000", ["255", "0"]),
    bit(64, "1 10 11 100", ["18446744073709551615", "9007199254740993"]),
    type("date", "date", dates, {
      extremes: quoted("0001-01-01", "9999-12-31", "0000-00-00", "2020-00-00", "0099-06-01"),
      defaults: ["(curdate())", "(CURRENT_DATE)", "'0000-00-00'", "20200101"],
    }),
    moment("datetime", 0),
    moment("datetime", 3),
    moment("datetime", 6),
    moment("datetime", 6),
    moment("timestamp", 0),
    moment("timestamp", 6),
    time("time"),
    time("time(6)", "23:59:59.999999", "-00:00:00.000001"),
    type("year", "other", split("1999 2024 2000 1970"), {
      extremes: split("1901 2155 0"),
      defaults: ["'2020'"],
      canBeKey: true,
    }),
    type("json", "json", documents, {
      extremes: oddDocuments.map(text),
      ...large(documentDefaults),
    }),
    type("json", "json", documents, {
      extremes: oddDocuments.map(text),
      ...large([]),
      defaults: ["(json_object())", "(json_array(1, 'a'))"],
    }),
    ...Object.keys(shapes).map((name) => spatial(name as keyof typeof shapes)),
    spatial("point"),
    spatial("point", "", "4326"),
    ...(isMaria
      ? [
          spatial("point", " REF_SYSTEM_ID=4326", "4326"),
          type("uuid", "uuid", uuids, { defaults: ["uuid()", "(uuid())"] }),
          type(
            "inet6",
            "other",
            quoted("2001:db8::1", "::ffff:192.0.2.1", "2001:db8::2", "2001:db8:1::"),
            { canBeKey: true },
          ),
          type("inet4", "other", quoted("192.0.2.1", "192.0.2.2", "198.51.100.7")),
          {
            ...integerType("bigint", 64, []),
            defaults: ["(NEXT VALUE FOR ticket_numbers)", "nextval(ticket_numbers)"],
          },
        ]
      : [
          spatial("point", " SRID 4326", "4326"),
          spatial("polygon", " SRID 3857", "3857"),
          spatial("geometry", " SRID 0"),
        ]),
  ];
}
