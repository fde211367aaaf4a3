import { referentialActions } from "../../schema/types";
import { rangeOfBits, type Facts, type PortableType, type Spellings } from "../facts";
import { doubleQuoted, singleQuoted, sized } from "../sql/sql-text";

const generators = {
  now: "CURRENT_TIMESTAMP",
  utcNow: "timezone('utc', now())",
  today: "CURRENT_DATE",
  timeOfDay: "LOCALTIME",
  uuid: "gen_random_uuid()",
};

export const postgresFacts: Facts = {
  dialect: "postgres",
  title: "PostgreSQL",
  features: new Set([
    "schemas",
    "namedTypes",
    "booleanValues",
    "integerDivision",
    "emptyText",
    "zoneOffsets",
    "storedColumns",
    "requiredComputedColumns",
    "deferredKeys",
    "storedViews",
    "jsonAsText",
    "deferredForeignKeys",
    "partialIndexes",
    "expressionIndexes",
    "coveringIndexes",
    "repeatedIndexes",
    "qualifiedNames",
    "comments",
    "limit",
    "enforcedSizes",
    "paddedChars",
    "infiniteFloats",
    "specialDecimals",
    "rowTypes",
    "anyRowKey",
    "exactNamesInChecks",
  ]),
  onDelete: referentialActions,
  onUpdate: referentialActions,
  names: {
    maxLength: 63,
    countsBytes: true,
    forbidden: /\0|^(?:ctid|xmin|xmax|cmin|cmax|tableoid)$/g,
    namespaces: {
      table: ["schema relations"],
      primaryKey: ["schema relations", "table constraints"],
      unique: ["schema relations", "table constraints"],
      foreignKey: ["table constraints"],
      check: ["table constraints"],
      index: ["schema relations"],
    },
  },
  impliedFraction: () => 6,
  spellType,
  integerRange: ({ name }) => (name === "oid" ? rangeOfBits(32, true) : undefined),
  ignoredBy: (_, { kind, name }) =>
    name === "citext" ? ["case"] : kind === "char" || name === "bpchar" ? ["padding"] : [],
  quoteName: doubleQuoted,
  quoteText: singleQuoted,
  quoteBytes: (hex) => `'\\x${hex}'::bytea`,
  concat: (operands) => operands.join(" || "),
  functionNames: { length: "char_length", substring: "substr" },
  generator: (value) => generators[value],
};

const fixedSpellings: Spellings = {
  tinyint: "smallint",
  double: "double precision",
  json: "jsonb",
};

function spellType({ kind, length, precision, scale }: PortableType): string {
  switch (kind) {
    case "decimal":
      return sized("numeric", precision, scale);
    case "char":
    case "varchar":
      return Number(length) <= 10_485_760 ? sized(kind, length) : "text";
    case "time":
    case "timetz":
    case "timestamp":
    case "timestamptz":
      return Number(precision) < 6 ? sized(kind, precision) : kind;
    case "binary":
    case "varbinary":
    case "blob":
      return "bytea";
    default:
      return fixedSpellings[kind] ?? kind;
  }
}
