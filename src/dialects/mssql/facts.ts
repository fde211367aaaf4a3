import type { Facts, PortableType, Spellings } from "../facts";
import { decimalWithin, singleQuoted, sized } from "../sql/sql-text";

const actions = ["no action", "cascade", "set null", "set default"] as const;

export const mssqlFacts: Facts = {
  dialect: "mssql",
  title: "SQL Server",
  features: new Set([
    "schemas",
    "integerDivision",
    "emptyText",
    "zoneOffsets",
    "storedColumns",
    "virtualColumns",
    "requiredComputedColumns",
    "partialIndexes",
    "coveringIndexes",
    "repeatedIndexes",
    "qualifiedNames",
    "comments",
    "enforcedSizes",
    "paddedChars",
  ]),
  onDelete: actions,
  onUpdate: actions,
  names: {
    maxLength: 128,
    ignoresCase: true,
    // `#` starts a temporary table, and sqlcmd acts on lines and on `$(` wherever they stand.
    forbidden: /\p{Cc}|^#|\$(?=\()| $/gu,
    namespaces: {
      table: ["schema objects"],
      primaryKey: ["schema objects", "table indexes"],
      unique: ["schema objects", "table indexes"],
      foreignKey: ["schema objects"],
      check: ["schema objects"],
      index: ["table indexes"],
    },
  },
  impliedFraction: ({ name }) => (name === "datetime" ? 3 : name === "smalldatetime" ? 0 : 7),
  spellType,
  keyLength: 450,
  largeObjects: ["text", "ntext", "image"],
  ignoredBy: (collation = "_ci_as") => [
    ...(collation.includes("_ci") ? (["case"] as const) : []),
    ...(collation.includes("_ai") ? (["accents"] as const) : []),
    "padding",
  ],
  quoteName: (name) => `[${name.replaceAll("]", "]]")}]`,
  quoteText,
  quoteTime: (text) => singleQuoted(text.replace(/^([\d-]{10}) (?=\d\d:\d\d:)/, "$1T")),
  quoteBytes: (hex) => `0x${hex}`,
  concat: (operands) => operands.join(" + "),
  functionNames: { length: "len", substring: "substring" },
  generator: (value, { kind }) =>
    ({
      now: kind === "timestamptz" ? "sysdatetimeoffset()" : "sysdatetime()",
      utcNow: "sysutcdatetime()",
      today: "CONVERT(date, sysdatetime())",
      timeOfDay: "CONVERT(time, sysdatetime())",
      uuid: "newid()",
    })[value],
};

/** Keeps text on one line and free of `$(`, so that sqlcmd finds no command or variable in it. */
function quoteText(text: string): string {
  const parts = text.split(/([\0\r\n]|\$(?=\())/).flatMap((part, index) => {
    if (index % 2 === 1) return `NCHAR(${part.charCodeAt(0)})`;
    return part === "" && text !== "" ? [] : `N${singleQuoted(part)}`;
  });
  return parts.join(" + ");
}

const fixedSpellings: Spellings = {
  boolean: "bit",
  // SQL Server's tinyint has no sign.
  tinyint: "smallint",
  double: "float",
  text: "nvarchar(max)",
  json: "nvarchar(max)",
  blob: "varbinary(max)",
  uuid: "uniqueidentifier",
  interval: "nvarchar(100)",
};

function spellType(type: PortableType): string {
  const { kind, length = Infinity } = type;
  const fraction = Math.min(type.precision ?? 7, 7);
  switch (kind) {
    case "decimal":
      return sized(kind, ...decimalWithin(type, { precision: 38, scale: 38, usualScale: 10 }));
    case "char":
    case "varchar":
      return length > 4000 ? "nvarchar(max)" : sized(`n${kind}`, length);
    case "binary":
    case "varbinary":
      return length > 8000 ? "varbinary(max)" : sized(kind, length);
    case "time":
    case "timetz":
      return sized("time", fraction);
    case "timestamp":
      return sized("datetime2", fraction);
    case "timestamptz":
      return sized("datetimeoffset", fraction);
    default:
      return fixedSpellings[kind] ?? kind;
  }
}
