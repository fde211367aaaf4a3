import type { Facts, PortableType, Spellings } from "../facts";
import { decimalWithin, doubleQuoted, singleQuoted, sized } from "../sql/sql-text";

const generators = {
  now: "CURRENT_TIMESTAMP",
  utcNow: "SYS_EXTRACT_UTC(SYSTIMESTAMP)",
  today: "TRUNC(CURRENT_DATE)",
  timeOfDay: "TO_CHAR(CURRENT_DATE, 'HH24:MI:SS')",
  uuid: String.raw`LOWER(REGEXP_REPLACE(RAWTOHEX(SYS_GUID()), '(.{8})(.{4})(.{4})(.{4})', '\1-\2-\3-\4-'))`,
};

/** What Oracle 19c takes, which has neither BOOLEAN nor JSON. */
export const oracleFacts: Facts = {
  dialect: "oracle",
  title: "Oracle",
  features: new Set([
    "zoneOffsets",
    "virtualColumns",
    "requiredComputedColumns",
    "deferredKeys",
    "storedViews",
    "deferredForeignKeys",
    "expressionIndexes",
    "qualifiedNames",
    "comments",
    "enforcedSizes",
    "paddedChars",
    "infiniteFloats",
    "upperCaseNames",
  ]),
  onDelete: ["no action", "cascade", "set null"],
  onUpdate: ["no action"],
  names: {
    maxLength: 128,
    countsBytes: true,
    forbidden: /["\p{Cc}]|^ROWID$/gu,
    namespaces: {
      table: ["schema tables"],
      primaryKey: ["schema constraints", "schema indexes"],
      unique: ["schema constraints", "schema indexes"],
      foreignKey: ["schema constraints"],
      check: ["schema constraints"],
      index: ["schema indexes"],
    },
  },
  impliedFraction: ({ name }) => (name === "date" ? 0 : 6),
  spellType,
  keyLength: 1500,
  largeObjects: ["clob", "nclob", "blob", "long", "long raw"],
  integerRange({ precision = 38 }) {
    const max = 10n ** BigInt(precision) - 1n;
    return { min: -max, max };
  },
  quoteName: doubleQuoted,
  // SQL*Plus ends a statement at a blank line, a slash or a semicolon, even inside quotes.
  quoteText: (text) =>
    singleQuoted(text).replace(/[\0\r\n]/g, (found) => `' || CHR(${found.charCodeAt(0)}) || '`),
  quoteTime: (text) =>
    text.length === 10
      ? `DATE ${singleQuoted(text)}`
      : `TIMESTAMP ${singleQuoted(text.replace(/(?<=:[\d.]+)(?=[+-]\d\d:\d\d$)/, " "))}`,
  quoteBytes: (hex) => `HEXTORAW('${hex}')`,
  concat: (operands) => operands.join(" || "),
  functionNames: { length: "length", substring: "substr" },
  generator: (value) => generators[value],
};

const fixedSpellings: Spellings = {
  boolean: "number(1)",
  tinyint: "number(3)",
  smallint: "number(5)",
  integer: "number(10)",
  bigint: "number(19)",
  real: "binary_float",
  double: "binary_double",
  text: "clob",
  json: "clob",
  xml: "xmltype",
  uuid: "char(36)",
  time: "varchar2(18)",
  timetz: "varchar2(24)",
  interval: "interval day(9) to second",
};

function spellType(type: PortableType): string {
  const { kind, length = Infinity, precision } = type;
  switch (kind) {
    case "decimal":
      if (precision === undefined || precision > 38) return "number";
      return sized("number", ...decimalWithin(type, { precision: 38, scale: 38, usualScale: 0 }));
    case "char":
    case "varchar":
      if (length > 4000) return "clob";
      return `${kind === "char" && length <= 500 ? "char" : "varchar2"}(${length} char)`;
    case "binary":
    case "varbinary":
      return length > 2000 ? "blob" : sized("raw", length);
    case "timestamp":
      return sized("timestamp", precision);
    case "timestamptz":
      return `${sized("timestamp", precision)} with time zone`;
    default:
      return fixedSpellings[kind] ?? kind;
  }
}
