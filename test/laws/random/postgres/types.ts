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

const moods = ["calm", "glad", "sad", "cross"];
const labels = quoted(...oddLabels, "😀");

/** What the types and defaults below need to exist, by its name. */
export const definitions = {
  citext: "CREATE EXTENSION citext",
  hstore: "CREATE EXTENSION hstore",
  any_case:
    "CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false)",
  ticket_numbers: "CREATE SEQUENCE ticket_numbers START WITH 100",
  stepped_numbers:
    "CREATE SEQUENCE stepped_numbers AS integer INCREMENT BY 5 MINVALUE 500 MAXVALUE 30000 CYCLE",
  mood_kind: `CREATE TYPE mood_kind AS ENUM (${quoted(...moods).join(", ")})`,
  OddLabel: `CREATE TYPE "OddLabel" AS ENUM (${labels.join(", ")})`,
  no_labels: "CREATE TYPE no_labels AS ENUM ()",
  head_count: "CREATE DOMAIN head_count AS bigint CHECK (VALUE >= 0)",
  small_count: "CREATE DOMAIN small_count AS head_count DEFAULT 1 CHECK (VALUE < 1000)",
  wood_name: `CREATE DOMAIN wood_name AS text CHECK (VALUE IN (${quoted(...words).join(", ")}))`,
  short_text: "CREATE DOMAIN short_text AS varchar(30) DEFAULT 'none'",
  four_bytes: "CREATE DOMAIN four_bytes AS bytea CHECK (octet_length(VALUE) = 4)",
  exact_moment: "CREATE DOMAIN exact_moment AS timestamptz",
  sized_label: "CREATE TYPE sized_label AS (label text, size numeric)",
  float_span: "CREATE TYPE float_span AS RANGE (subtype = float8)",
};

const integer = (sql: string, bits: number) =>
  integerType(sql, bits, [
    `'7'::${sql}`,
    `CAST(1 AS ${sql})`,
    "nextval('ticket_numbers')",
    "nextval('stepped_numbers'::regclass)",
  ]);

const numeric = (sql: string, extremes: string[], values = prices) =>
  type(sql, "decimal", values, {
    extremes: [...extremes, "'NaN'"],
    defaults: split("0 0.00 '0' 1.50 -1.5 '2.5'::numeric (0)::numeric 1e2 .5"),
  });

const float = (sql: string, extremes: string) =>
  type(sql, "float", floats, {
    extremes: [...quoted("NaN", "Infinity", "-Infinity", "-0"), ...split(extremes)],
    defaults: [...split("0 0.0 -1.5 '1.5' 1e-3 'Infinity' 'NaN' random()"), `(0)::${sql}`],
  });

const text = (sql: string, length = Infinity) =>
  type(sql, "text", quoted(...(length < 8 ? codes : words)), {
    extremes: quoted(...fitting(oddTexts, length)),
    defaults: [
      ...quoted(...fitting(textDefaults, length)),
      "''::text",
      "'x'::character varying",
      "('a' || 'b')",
      "lower('AB')",
      "E'a\\n'",
      "$$x$$",
      "0",
      ...(length < 36
        ? []
        : [
            "gen_random_uuid()",
            "md5(random()::text)",
            "CURRENT_USER",
            "('T-' || nextval('ticket_numbers'))",
            "lpad(nextval('ticket_numbers')::text, 6, '0')",
          ]),
    ],
  });

const nows = [
  ...split(
    "now() now() CURRENT_TIMESTAMP CURRENT_TIMESTAMP CURRENT_TIMESTAMP(3) LOCALTIMESTAMP clock_timestamp() transaction_timestamp()",
  ),
  "(now() AT TIME ZONE 'utc')",
  "timezone('utc'::text, now())",
  "(now() + interval '1 day')",
  "('now'::text)::timestamp",
  "'epoch'",
  "'infinity'",
];
const farTimes = quoted(
  "0001-01-01 00:00:00",
  "infinity",
  "9999-12-31 23:59:59",
  "0044-03-15 12:00:00 BC",
  "-infinity",
  "12345-01-01 00:00:00",
);
const timestamp = (sql: string, fractions = microseconds) =>
  [fractions, [...fractions, ...farTimes]].map((extremes) =>
    type(sql, "timestamp", timestamps, { extremes, defaults: nows }),
  );

const bytes = (hexes: string[]) => hexes.map((hex) => `'\\x${hex}'`);
const json = (sql: string) =>
  type(sql, "json", documents, {
    extremes: quoted(...oddDocuments),
    defaults: [...documentDefaults, `'{}'::${sql}`, `${sql}_build_object('a', 1)`],
  });

const other = (
  sql: string,
  family: Type["family"],
  values: string[],
  extremes: string[] = [],
  more: Partial<Type> = {},
) => type(sql, family, quoted(...values), { extremes: quoted(...extremes), ...more });

const interval = (sql: string) =>
  other(
    sql,
    "time",
    ["1 day", "02:30:00", "3 mons", "1 year 2 days"],
    ["1 mon -2 days 03:00:00.000004", "-00:00:01.5", "100:00:00", "0", "178000000 years"],
    {
      defaults: ["'00:00:00'", "'1 hour'::interval", "interval '30 days'", "'P1W'"],
    },
  );

const scalars = [
  integer("integer", 32),
  integer("smallint", 16),
  integer("bigint", 64),
  integer("int8", 64),
  type("head_count", "integer", split("3 7 12 40"), {
    extremes: split("9223372036854775807 0 9007199254740993"),
    defaults: ["0"],
  }),
  type("small_count", "integer", split("3 7 12 40")),
  numeric("numeric(10,2)", split("99999999.99 -99999999.99 0.00")),
  numeric(
    "numeric",
    split("12345678901234567890.123456789012 'Infinity' 0.000000000000000000001 1.100 '-Infinity'"),
  ),
  numeric("decimal(38,10)", split("9999999999999999999999999999.9999999999 -0.0000000001")),
  numeric("numeric(20)", split("99999999999999999999 -9007199254740993"), split("1 20 300 4000")),
  numeric("numeric(3,-2)", split("99900 -99900"), split("100 200 1200 45600")),
  float("double precision", "1.7976931348623157e308 5e-324 0.30000000000000004"),
  float("real", "3.4e38 0.1 16777216"),
  float("float(10)", "0.1"),
  type("boolean", "boolean", ["true", "false"], {
    defaults: split("FALSE TRUE 't' 'no' '0' 'f'::boolean (1=1)"),
  }),
  text("text"),
  text("varchar(40)", 40),
  text("character varying(255)", 255),
  text("varchar"),
  text("char(4)", 4),
  text("character(12)", 12),
  text('text COLLATE "C"'),
  text('varchar(40) COLLATE "POSIX"', 40),
  text("short_text", 30),
  type("wood_name", "text", quoted(...words)),
  other("mood_kind", "enum", moods, [], { defaults: ["'calm'::mood_kind"] }),
  type('"OddLabel"', "enum", labels.slice(0, 4), { extremes: labels.slice(4), defaults: labels }),
  type("uuid", "uuid", uuids, {
    extremes: quoted(
      "00000000-0000-0000-0000-000000000000",
      "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF",
    ),
    defaults: ["gen_random_uuid()", "gen_random_uuid()", "md5(random()::text)::uuid"],
  }),
  type("bytea", "binary", bytes(hexes), {
    extremes: bytes([...oddHexes, ""]),
    defaults: ["''", "'\\x00'::bytea", "decode('ff', 'hex')"],
  }),
  type("four_bytes", "binary", bytes(hexes), { extremes: bytes(oddHexes) }),
  other("bit(4)", "bits", split("0001 1010 0110 1000"), split("0000 1111"), {
    defaults: ["B'0000'", "5::bit(4)"],
  }),
  other("bit varying(70)", "bits", split("1 01 110 0010"), ["", "1".repeat(70)], {
    defaults: ["B'0'"],
  }),
  other("bit", "bits", ["1", "0"]),
  type("date", "date", dates, {
    extremes: quoted(
      "0001-01-01",
      "9999-12-31",
      "infinity",
      "0044-03-15 BC",
      "-infinity",
      "0099-06-01",
      "1582-10-10",
    ),
    defaults: [
      "CURRENT_DATE",
      "now()",
      "('now'::text)::date",
      "(CURRENT_DATE + 7)",
      "DATE '2000-01-01'",
      "'infinity'",
    ],
  }),
  ...timestamp("timestamptz"),
  ...timestamp("timestamp"),
  ...timestamp("timestamp(6) with time zone"),
  ...timestamp("timestamp(3) without time zone", quoted("2024-01-02 03:04:05.678")),
  ...timestamp("timestamptz(0)", quoted("1969-12-31 23:59:59+05:30")),
  type("exact_moment", "timestamp", timestamps, { extremes: microseconds, defaults: nows }),
  type("time", "time", clockTimes, {
    extremes: quoted("24:00:00", "00:00:00", "23:59:59.999999"),
    defaults: ["LOCALTIME", "'09:00'"],
  }),
  type("time(3) with time zone", "time", clockTimes, {
    extremes: quoted("01:02:03.456+05:30", "24:00:00-12"),
    defaults: ["CURRENT_TIME"],
  }),
  interval("interval"),
  interval("interval day to second(3)"),
  json("jsonb"),
  json("json"),
  other(
    "int4range",
    "range",
    ["[1,5)", "[5,9)", "[10,20]", "(30,40)"],
    ["empty", "(,0)", "[100,)"],
    { defaults: ["'empty'", "int4range(1, 2)"] },
  ),
  other(
    "money",
    "other",
    ["1.50", "19.99", "250", "0.05"],
    ["-1234.50", "92233720368547758.07", "1000000"],
    { canBeKey: true, defaults: ["0", "'0'::money"] },
  ),
  other(
    "inet",
    "other",
    ["192.0.2.1", "192.0.2.9/24", "2001:db8::1", "198.51.100.7"],
    ["::ffff:192.0.2.1"],
    { canBeKey: true },
  ),
  other(
    "point",
    "spatial",
    ["(1,2)", "(3.5,-4)", "(0,0)", "(10,20)"],
    ["(1e300,0.30000000000000004)", "(NaN,Infinity)"],
    { defaults: ["point(0, 0)"] },
  ),
];

const rarities = [
  other("int8range", "range", ["[1,5)", "[5,9)", "[10,20]", "(30,40)"], ["[9007199254740993,)"]),
  other("numrange", "range", ["[1.5,2.5]", "(3,4)", "[5,6)", "[7,8)"], ["(,)", "empty"]),
  other(
    "daterange",
    "range",
    [
      "[2020-01-01,2020-02-01)",
      "[2021-01-01,2021-02-01)",
      "[2022-01-01,2022-01-01]",
      "[2023-01-01,)",
    ],
    ["empty", "[-infinity,2000-01-01)"],
  ),
  other(
    "tstzrange",
    "range",
    ["[2020-01-01,2020-02-01)", "[2021-01-01 10:00,2021-01-01 11:00)", "[2023-01-01,)"],
    ["[2019-01-01 00:00:00.000001,2019-01-02]"],
    { defaults: ["tstzrange(now(), NULL)"] },
  ),
  other("int4multirange", "range", ["{[1,3),[5,7)}", "{[10,12)}", "{[20,)}"], ["{}"]),
  other("float_span", "range", ["[1.5,2.5]", "(3,4)", "[5,6)"], ["empty"]),
  other(
    "cidr",
    "other",
    ["192.0.2.0/24", "198.51.100.0/25", "2001:db8::/32", "203.0.113.4/32"],
    [],
    { canBeKey: true },
  ),
  other("macaddr", "other", ["02:00:00:00:00:01", "02-00-00-00-00-02", "0200.0000.0003"]),
  other("macaddr8", "other", ["02:00:00:00:00:00:00:01", "02:00:00:00:00:02"]),
  other("xml", "other", ["<a>1</a>", '<b c="d"/>', "<e>&amp;</e>"], ["text", ""]),
  other("tsvector", "other", ["ash birch", "cedar:1A", "elm:2,3"], [""], {
    defaults: ["''::tsvector"],
  }),
  other("tsquery", "other", ["ash & birch", "!cedar", "elm:*"]),
  other("jsonpath", "other", ["$.a", "$.b[*] ? (@ > 1)"]),
  other("oid", "other", split("1 22 333 4444"), ["4294967295"]),
  other("pg_lsn", "other", ["0/1", "16/B374D848"]),
  other("name", "other", words),
  other('"char"', "other", split("a b c d")),
  other(
    "sized_label",
    "other",
    ["(ash,1)", '("two words",2.50)', "(elm,3)"],
    ["(,)", '("",12345678901234567890.12)'],
    { defaults: ["ROW('x', 0)"] },
  ),
  other("line", "spatial", ["{1,-1,0}", "{0,1,2}"]),
  other("lseg", "spatial", ["[(0,0),(1,1)]", "[(2,3),(4,5)]"]),
  other("box", "spatial", ["(1,1),(0,0)", "(5,6),(2,3)"]),
  other("path", "spatial", ["[(0,0),(1,1)]", "((0,0),(1,1),(2,0))"]),
  other("polygon", "spatial", ["((0,0),(4,0),(4,4))", "((1,1),(2,1),(2,2))"]),
  other("circle", "spatial", ["<(1,2),3>", "<(0,0),0.5>"]),
];

function arrayOf(element: Type): Type {
  const sql = element.sql.replace(/( COLLATE .*)?$/, "[]$1");
  const bare = (literal: string) =>
    literal.startsWith("'") ? literal.slice(1, -1).replaceAll("''", "'") : literal;
  const item = (literal: string) =>
    bare(literal)
      .replace(/["\\]/g, "\\$&")
      .replace(/^(?![\w.-]+$)[^]*$|^null$/i, '"$&"');
  const [a, b, c = a] = element.values.map(item);
  const odd = element.extremes.map(item);
  const pairs = odd.flatMap((value, index) =>
    index % 3 ? [] : [`{${[value, ...odd.slice(index + 1, index + 3)]}}`],
  );
  return type(sql, "array", [`{${a},${b}}`, `{${b}}`, "{}", `{${c},${a},${a}}`].map(quoteText), {
    extremes: [
      ...pairs.slice(0, 4),
      `{${a},NULL}`,
      `{{${a},${b}},{${b},${c}}}`,
      ...(odd.length % 3 === 1 ? [`[0:1]={${a},${b}}`] : []),
    ].map(quoteText),
    defaults: [
      "'{}'",
      ...[`'{}'::${sql}`, `ARRAY[]::${sql}`, `ARRAY[${element.values[0]}]::${sql}`].filter(
        () => !sql.includes("COLLATE"),
      ),
    ],
  });
}

const named = (sql: string) => scalars.find((type) => type.sql === sql)!;
const elements = [
  ...split(
    "text text text text integer integer bigint numeric numeric numeric numeric numeric numeric(10,2) varchar(40) char(4) boolean uuid date timestamptz timestamp",
  ),
  ...split(
    'real jsonb bytea mood_kind "OddLabel" interval time money inet head_count int4range point',
  ),
];

export const types = [...scalars, ...rarities, ...elements.map(named).map(arrayOf)];

/** These need an extension or ICU, which PGlite lacks. */
export const serverTypes = [
  ...["citext", "text COLLATE any_case", "varchar(40) COLLATE any_case"].map((sql) => ({
    ...text(sql, 35),
    ignoresCase: true,
  })),
  other("hstore", "other", ["a=>1", "b=>x, c=>y", ""], ['"two words"=>NULL'], {
    defaults: ["''::hstore"],
  }),
];

export const commonTypes = split(
  "integer text varchar(40) varchar(40) text boolean timestamptz timestamp numeric(10,2) bigint date jsonb",
).map(named);
