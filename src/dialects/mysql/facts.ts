import { own } from "../../support/collections";
import { rangeOfBits, type Facts, type PortableType, type Spellings } from "../facts";
import { decimalWithin, sized } from "../sql/sql-text";

const actions = ["no action", "restrict", "cascade", "set null"] as const;

const escapes: Readonly<Record<string, string>> = {
  "'": "''",
  "\\": "\\\\",
  "\0": "\\0",
  "\n": "\\n",
  "\r": "\\r",
};

const largeSizes = { tinytext: 255, text: 65_535, mediumtext: 16_777_215 };

/** What both MySQL 8 and MariaDB 10.5 take. Lengths assume four bytes a character. */
export const mysqlFacts: Facts = {
  dialect: "mysql",
  title: "MySQL",
  features: new Set([
    "inlineEnums",
    "booleanValues",
    "emptyText",
    "storedColumns",
    "virtualColumns",
    "prefixIndexes",
    "repeatedIndexes",
    "qualifiedNames",
    "comments",
    "limit",
    "enforcedSizes",
    "groupedNumbers",
    "zeroDates",
    "shortFloats",
    "uncheckedKeys",
    "jsonAsText",
    "foreignKeyIndexes",
    "lengthInBytes",
  ]),
  onDelete: actions,
  onUpdate: actions,
  names: {
    maxLength: 64,
    ignoresCase: true,
    forbidden: /[\0\u{10000}-\u{10ffff}]|\s$/gu,
    namespaces: {
      table: ["schema tables"],
      primaryKey: [],
      unique: ["table keys"],
      foreignKey: ["schema foreign keys", "table keys"],
      check: ["schema checks", "table keys"],
      index: ["table keys"],
    },
  },
  impliedFraction: () => 0,
  spellType,
  keyLength: 768,
  rowLength: 16_000,
  integerRange({ name, unsigned = false }) {
    if (name === "year") return { min: 0n, max: 2155n };
    return name === "mediumint" ? rangeOfBits(24, unsigned) : undefined;
  },
  maxLength: ({ name, length = 1 }) =>
    name === "bit" ? Math.ceil(length / 8) : own(largeSizes, name.replace(/blob$/, "text")),
  shapes: /^(geom|multi|point|linestring|polygon)/,
  ignoredBy: (collation = "_ci") => [
    ...(collation.endsWith("_ci") ? (["case"] as const) : []),
    ...(/(?<!_as)_ci$|_ai_cs$/.test(collation) ? (["accents"] as const) : []),
    ...(/_0900_|nopad|^binary$/.test(collation) ? [] : (["padding"] as const)),
  ],
  quoteName: (name) => `\`${name.replaceAll("`", "``")}\``,
  quoteText: (text) => `'${text.replace(/['\\\0\n\r]/g, (found) => escapes[found] ?? found)}'`,
  quoteBytes: (hex) => `X'${hex}'`,
  concat: (operands) => `concat(${operands.join(", ")})`,
  functionNames: { length: "char_length", substring: "substr" },
  generator: (value, { precision }) =>
    ({
      now: sized("CURRENT_TIMESTAMP", precision),
      utcNow: `utc_timestamp(${precision ?? ""})`,
      today: "curdate()",
      timeOfDay: `curtime(${precision ?? ""})`,
      uuid: "uuid()",
    })[value],
};

const fixedSpellings: Spellings = {
  real: "float",
  text: "longtext",
  xml: "longtext",
  blob: "longblob",
  uuid: "char(36)",
  interval: "varchar(100)",
};

function spellType(type: PortableType): string {
  const { kind, length = Infinity } = type;
  const fraction = Math.min(type.precision ?? 6, 6);
  switch (kind) {
    case "decimal":
      return sized(kind, ...decimalWithin(type, { precision: 65, scale: 30, usualScale: 30 }));
    case "char":
    case "varchar":
      return length > 16_000 ? "longtext" : sized(length > 255 ? "varchar" : kind, length);
    case "binary":
    case "varbinary":
      return length > 16_000 ? "longblob" : sized(length > 255 ? "varbinary" : kind, length);
    case "time":
    case "timetz":
      return sized("time", fraction);
    case "timestamp":
      return sized("datetime", fraction);
    case "timestamptz":
      return sized("timestamp", fraction);
    default:
      return fixedSpellings[kind] ?? kind;
  }
}
