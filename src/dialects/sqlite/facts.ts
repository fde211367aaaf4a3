import { referentialActions } from "../../schema/types";
import { each } from "../../support/collections";
import type { Facts, PortableType, Spellings } from "../facts";
import { doubleQuoted, singleQuoted, sized } from "../sql/sql-text";

const randomHex = (digits: number): string => `substr(hex(randomblob(6)), 1, ${digits})`;
const variant = "substr('89ab', 1 + (random() & 3), 1)";

const generators = {
  now: "CURRENT_TIMESTAMP",
  utcNow: "CURRENT_TIMESTAMP",
  today: "CURRENT_DATE",
  timeOfDay: "CURRENT_TIME",
  uuid: `lower(printf('%s-%s-4%s-%s%s-%s', ${[8, 4, 3].map(randomHex).join(", ")}, ${variant}, ${[3, 12].map(randomHex).join(", ")}))`,
};

export const sqliteFacts: Facts = {
  dialect: "sqlite",
  title: "SQLite",
  features: new Set([
    "booleanValues",
    "integerDivision",
    "emptyText",
    "zoneOffsets",
    "storedColumns",
    "virtualColumns",
    "requiredComputedColumns",
    "deferredForeignKeys",
    "partialIndexes",
    "expressionIndexes",
    "repeatedIndexes",
    "limit",
    "infiniteFloats",
    "uncheckedKeys",
    "leftCollations",
    "jsonAsText",
    "oneIntegerType",
  ]),
  onDelete: referentialActions,
  onUpdate: referentialActions,
  names: {
    maxLength: Infinity,
    ignoresCase: true,
    forbidden: /\0|^sqlite(?=_)/gi,
    namespaces: {
      table: ["schema objects"],
      primaryKey: ["table constraints"],
      unique: ["table constraints"],
      foreignKey: ["table constraints"],
      check: ["table constraints"],
      index: ["schema objects"],
    },
  },
  impliedFraction: () => 6,
  spellType,
  ignoredBy: (collation) =>
    collation === "nocase" ? ["case"] : collation === "rtrim" ? ["padding"] : [],
  quoteName: doubleQuoted,
  quoteText: singleQuoted,
  quoteBytes: (hex) => `X'${hex}'`,
  concat: (operands) => operands.join(" || "),
  functionNames: { length: "length", substring: "substr" },
  generator: (value) => generators[value],
};

const fixedSpellings: Spellings = {
  double: "real",
  timestamp: "datetime",
  ...each(["timetz", "interval", "xml"], "text"),
  ...each(["binary", "varbinary"], "blob"),
};

// SQLite takes any name, so the portable one is kept wherever it gives the right affinity.
function spellType({ kind, length, precision, scale }: PortableType): string {
  if (kind === "decimal") return sized(kind, precision, scale);
  return kind === "char" || kind === "varchar"
    ? sized(kind, length)
    : (fixedSpellings[kind] ?? kind);
}
