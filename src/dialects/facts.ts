import type { ColumnType, DialectName, ReferentialAction, TypeKind } from "../schema/types";

/** What an engine can hold and how it spells values. Each has one, in its `facts.ts`. */
export interface Facts {
  readonly dialect: DialectName;
  /** As people call it, for warnings. */
  readonly title: string;
  readonly features: ReadonlySet<Feature>;
  readonly onDelete: readonly ReferentialAction[];
  readonly onUpdate: readonly ReferentialAction[];
  readonly names: NameRules;
  /** The digits of a second's fraction in a type that states none. */
  impliedFraction(type: ColumnType): number;
  /** The nearest type. An enum or set that the engine lacks comes as a varchar. */
  spellType(type: PortableType): string;
  /** The longest text that a key takes, if there is a limit. */
  readonly keyLength?: number;
  /** The characters that a row's varchar columns may have together, if there is a limit. */
  readonly rowLength?: number;
  /** The types that `=` cannot compare, although their kind suggests it. */
  readonly largeObjects?: readonly string[];
  /** The names of the spatial types whose values carry an SRID. */
  readonly shapes?: RegExp;
  /** For the whole numbers whose range is not that of their kind. */
  integerRange?(type: ColumnType): Range | undefined;
  /** For the types whose limit is not their `length`. */
  maxLength?(type: ColumnType): number | undefined;
  /** What `=` overlooks in text, by the collation's name in lower case. None is the database's usual one. */
  ignoredBy?(collation: string | undefined, type: ColumnType): readonly Ignored[];
  quoteName(name: string): string;
  quoteText(text: string): string;
  /** A date or time, given as in ISO 8601 with a space. Default: as text. */
  quoteTime?(text: string, type: ColumnType): string;
  quoteBytes(hex: string): string;
  concat(operands: readonly string[]): string;
  readonly functionNames: { readonly length: string; readonly substring: string };
  /** The default that gives such a value for a column of this type. */
  generator(value: GeneratedValue, type: ColumnType): string | undefined;
}

export type Feature =
  | "schemas"
  | "namedTypes"
  | "inlineEnums"
  | "booleanValues"
  | "integerDivision"
  | "emptyText"
  | "zoneOffsets"
  | "storedColumns"
  | "virtualColumns"
  | "requiredComputedColumns"
  | "deferredKeys"
  | "deferredForeignKeys"
  | "partialIndexes"
  | "expressionIndexes"
  | "coveringIndexes"
  | "prefixIndexes"
  | "repeatedIndexes"
  | "storedViews"
  | "comments"
  | "limit"
  | "qualifiedNames" // A query can reach the tables of another schema or database.
  | "upperCaseNames" // A name without quotes is stored in upper case.
  | "exactNamesInChecks" // The catalog spells a check's columns as they were declared.
  | "foreignKeyIndexes" // A foreign key gets an index unasked.
  | "uncheckedKeys" // Any connection may ignore foreign keys, which leaves no trace in the catalog.
  | "leftCollations" // `=` goes by the left column's collation, which a foreign key need not share.
  | "jsonAsText" // `concat` gives a JSON value's text.
  | "enforcedSizes" // A value must fit its column's length or precision.
  | "paddedChars"
  | "oneIntegerType"
  | "infiniteFloats"
  | "shortFloats" // A single-precision value is printed with six digits.
  | "specialDecimals" // NaN and Infinity.
  | "rowTypes" // A column may have a composite type, or that of a table's rows.
  | "groupedNumbers" // Some storage engines count anew for each value of a key's other columns.
  | "zeroDates" // `0000-00-00`.
  | "anyRowKey" // The driver can give a row the key `__proto__`.
  | "lengthInBytes"; // What `length()` counts.

/** `padding` is the spaces at the end. */
export type Ignored = "case" | "accents" | "padding";

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export type GeneratedValue = "now" | "utcNow" | "today" | "timeOfDay" | "uuid";

/** Signed, with every size stated that has a limit. */
export type PortableType = Pick<ColumnType, "kind" | "length" | "precision" | "scale">;

export type Spellings = Readonly<Partial<Record<TypeKind, string>>>;

export type NamedObject = "table" | "primaryKey" | "unique" | "foreignKey" | "check" | "index";

export interface NameRules {
  readonly maxLength: number;
  readonly countsBytes?: true;
  readonly ignoresCase?: true;
  /** What a name cannot hold, as a global pattern. */
  readonly forbidden: RegExp;
  /** Objects with a namespace in common need different names. None: the engine keeps no name. */
  readonly namespaces: Readonly<Record<NamedObject, readonly Namespace[]>>;
}

export type Namespace = `${"schema" | "table"} ${string}`;

export function rangeOfBits(bits: number, isUnsigned: boolean): Range {
  const size = 1n << BigInt(bits);
  return isUnsigned ? { min: 0n, max: size - 1n } : { min: -size / 2n, max: size / 2n - 1n };
}
