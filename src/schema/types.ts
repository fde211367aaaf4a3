// What a database holds. Plain data that knows nothing of TypeScript. An optional flag is `true`
// or absent, never `false`, so that equal schemas are deeply equal.

export const dialectNames = ["postgres", "mysql", "sqlite", "mssql", "oracle"] as const;
export type DialectName = (typeof dialectNames)[number];

export interface Schema {
  readonly dialect: DialectName;
  readonly tables: readonly Table[];
  readonly enums: readonly EnumType[];
  readonly domains: readonly Domain[];
  readonly mixins: readonly Mixin[];
  /** PostgreSQL: composite and range types. Absent if none. */
  readonly types?: readonly CustomType[];
  /** PostgreSQL: the user's own that are in use. Absent if none. */
  readonly collations?: readonly CustomCollation[];
  /** Those that a default draws from, but for one that `serial` alone says all of. Absent if none. */
  readonly sequences?: readonly Sequence[];
}

export interface QualifiedName {
  /** Empty for the connection's own schema in MySQL and Oracle, whose name differs by machine. */
  readonly schema: string;
  readonly name: string;
}

export interface Table extends QualifiedName {
  readonly kind: "table" | "view" | "materializedView";
  readonly columns: readonly Column[];
  readonly primaryKey?: Key;
  readonly uniques: readonly Key[];
  readonly foreignKeys: readonly ForeignKey[];
  /** Without the indexes that back the primary key and `uniques`. */
  readonly indexes: readonly Index[];
  readonly checks: readonly Check[];
  /** PostgreSQL. Absent if there are none. */
  readonly exclusions?: readonly Exclusion[];
  readonly comment?: string;
  /** A view's SELECT. */
  readonly definition?: string;
  /** A view's settings, such as `security_invoker: "true"` or `check_option: "local"`. */
  readonly viewOptions?: Options;
  /** What a view takes besides SELECT, by itself or through a trigger. Absent if nothing. */
  readonly accepts?: readonly Write[];
  /** PostgreSQL: the tables that it INHERITS. Their columns and checks are among its own. */
  readonly inherits?: readonly QualifiedName[];
  /** MariaDB: WITH SYSTEM VERSIONING. Keys leave out the period's end, which the engine adds to each. */
  readonly systemVersioned?: true;
  /** A trigger may change a row as it is written. In SQL Server any counts, as an INSERT then needs another form. */
  readonly hasTriggers?: true;
  /** The mixins whose columns are among `columns`. */
  readonly mixins?: readonly string[];
  /** PostgreSQL: such as `RANGE (paid_at)`. */
  readonly partitionBy?: string;
  /** They give no code, but an ORM must be told to leave them alone. */
  readonly partitions?: readonly QualifiedName[];
  /** A foreign or virtual table, which a plain CREATE TABLE does not make. */
  readonly external?: true;
  /** SQLite: where a virtual table keeps its data. They give no code, and an ORM must leave them alone. */
  readonly shadowTables?: readonly string[];
  /** SQLite. */
  readonly withoutRowid?: true;
  /** SQLite. */
  readonly strict?: true;
}

export const writes = ["insert", "update", "delete"] as const;
export type Write = (typeof writes)[number];

/** An engine's own settings, by their names in lower case. */
export type Options = Readonly<Record<string, string>>;

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  /** As declared on the column. Its domain may forbid nulls too. */
  readonly nullable: boolean;
  /** SQLite: a primary key's column that was declared without NOT NULL, which ORMs compare. */
  readonly impliedNotNull?: true;
  /** PostgreSQL: NOT NULL NOT VALID. Old rows may hold nulls, so it is `nullable`, but no write may. */
  readonly refusesNewNulls?: true;
  /** Of a view that `accepts` writes: this column takes a value. */
  readonly writable?: true;
  readonly default?: ColumnDefault;
  /**
   * The SQL of a constant or NULL that the catalog does not have in the plain
   * way, such as `(0)::numeric`, `NULL` or `"none"`. ORMs compare it.
   */
  readonly spelledDefault?: string;
  readonly generated?: Generation;
  /** PostgreSQL: how an identity counts, such as `start with 100 increment by 5`. Absent for 1, 2, 3. */
  readonly identityOptions?: string;
  /** PostgreSQL: the rest of its options, such as `maxvalue 99 cycle`, which no ORM compares. */
  readonly identityLimits?: string;
  /** MariaDB: the end of a row's period that this `system` column holds. */
  readonly period?: "start" | "end";
  /** MariaDB: WITHOUT SYSTEM VERSIONING, in a table that has it. */
  readonly unversioned?: true;
  readonly computed?: { readonly sql: string; readonly stored?: true };
  /** MySQL: the SQL of ON UPDATE. */
  readonly onUpdate?: string;
  /** MariaDB: the 6 of `int(6)`, unless it is the usual one or `type` has it. ORMs compare it. */
  readonly displayWidth?: number;
  /** MariaDB: COMPRESSED. */
  readonly compressed?: true;
  /** MySQL: `SELECT *` leaves it out. */
  readonly invisible?: true;
  /** Only where it differs from the database's. */
  readonly collation?: string;
  readonly comment?: string;
}

/**
 * - `identity`: numbered unless a value is given (BY DEFAULT, AUTO_INCREMENT, a rowid alias)
 * - `always`: numbered, and refuses a value (GENERATED ALWAYS, SQL Server's IDENTITY)
 * - `serial`: like `identity`, by PostgreSQL's serial or SQLite's AUTOINCREMENT
 * - `system`: written by the engine on every change (rowversion, a temporal period)
 */
export type Generation = "identity" | "always" | "serial" | "system";

export type ColumnDefault =
  | { readonly kind: "literal"; readonly value: Literal }
  | { readonly kind: "expression"; readonly sql: string };

/**
 * A value as unquoted text, so that numbers keep their digits: `12.50`, `it's`, `true`, `{"a": 1}`.
 * A list for a one-dimensional array. A MySQL set is its members joined by commas.
 */
export type Literal = string | readonly string[];

export const typeKinds = [
  "boolean",
  "tinyint",
  "smallint",
  "integer",
  "bigint",
  "real",
  "double",
  "decimal",
  "money",
  "char",
  "varchar",
  "text",
  "uuid",
  "xml",
  "date",
  "time",
  "timetz",
  "timestamp",
  "timestamptz",
  "interval",
  "binary",
  "varbinary",
  "blob",
  "json",
  "enum",
  "set",
  "other",
] as const;

/** The portable type. `other` is any type with no counterpart in the other engines. */
export type TypeKind = (typeof typeKinds)[number];

/** For a domain or an array, everything but `domain` and `dimensions` describes the element. */
export interface ColumnType {
  readonly kind: TypeKind;
  /** The engine's name without arguments, in lower case: `varchar`, `int`, `tsvector`. */
  readonly name: string;
  /** The engine's whole spelling: `varchar(255)`, `int(10) unsigned`. A named enum's name. */
  readonly native: string;
  readonly length?: number;
  /** Digits of a decimal, or of a time's fraction of a second. */
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: true;
  /** MySQL: the one spatial reference system that a shape may have. */
  readonly srid?: number;
  /** SQLite: a date that is stored as a number, and what that number counts. */
  readonly epoch?: Epoch;
  /** SQLite: a boolean that is stored as text, and its words for true and false. */
  readonly words?: BooleanWords;
  /** The labels of an enum or set. */
  readonly values?: readonly string[];
  /** The named enum that `values` come from. */
  readonly enum?: QualifiedName;
  /** The domain that the column was declared with. */
  readonly domain?: QualifiedName;
  /** Declared as `domain[]`, as opposed to a domain over an array. */
  readonly arrayOfDomain?: true;
  readonly dimensions?: number;
}

/** Seconds and milliseconds count from 1970. */
export const epochs = ["seconds", "milliseconds", "julianDays"] as const;
export type Epoch = (typeof epochs)[number];

export const booleanWords = ["t/f", "true/false", "True/False", "TRUE/FALSE", "T/F"] as const;
export type BooleanWords = (typeof booleanWords)[number];

/** What an index may say besides its parts, also where it backs a key. */
export interface IndexSettings {
  /** PostgreSQL: the columns that the index holds besides. */
  readonly include?: readonly string[];
  /** PostgreSQL: NULLS NOT DISTINCT. */
  readonly nullsNotDistinct?: true;
  /** MySQL's INVISIBLE and MariaDB's IGNORED: kept up to date, but no query uses it. */
  readonly invisible?: true;
  /** Such as `fillfactor: "70"`, `parser: "ngram"` or SQLite's `on_conflict: "replace"`. */
  readonly options?: Options;
  readonly comment?: string;
}

export interface Key extends IndexSettings {
  readonly name?: string;
  readonly columns: readonly string[];
  readonly deferrable?: Deferral;
  /**
   * PostgreSQL: the last column is a range, WITHOUT OVERLAPS or a PERIOD, which `=` does not match.
   * MariaDB: the last two are the end and start of the table's period, WITHOUT OVERLAPS.
   */
  readonly temporal?: true;
  /** The parts of its index, only where one says more than its column: an order, prefix or collation. */
  readonly parts?: readonly IndexPart[];
}

export type Deferral = "immediate" | "deferred";

export const referentialActions = [
  "no action",
  "restrict",
  "cascade",
  "set null",
  "set default",
] as const;
export type ReferentialAction = (typeof referentialActions)[number];

export interface ForeignKey extends Pick<Key, "name" | "columns" | "deferrable" | "temporal"> {
  readonly references: QualifiedName;
  readonly referencedColumns: readonly string[];
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
  /** PostgreSQL: the only columns that ON DELETE SET NULL or SET DEFAULT sets. */
  readonly onDeleteColumns?: readonly string[];
  /** PostgreSQL: MATCH FULL. */
  readonly matchFull?: true;
  /** Existing rows may break it: NOT VALID, NOT ENFORCED or disabled. */
  readonly notValidated?: true;
  /** New rows may break it too. */
  readonly notEnforced?: true;
}

export interface Index extends IndexSettings {
  readonly name?: string;
  readonly parts: readonly IndexPart[];
  readonly unique?: true;
  /** The condition of a partial index. */
  readonly where?: string;
  /** Absent for a B-tree; else in lower case: `gin`, `hash`, `fulltext`, `spatial`. */
  readonly method?: string;
  readonly disabled?: true;
}

/** Has either `column` or `expression`. */
export interface IndexPart {
  readonly column?: string;
  readonly expression?: string;
  readonly descending?: true;
  /** Only where it differs from the direction's default. */
  readonly nulls?: "first" | "last";
  /** MySQL: the indexed prefix. */
  readonly length?: number;
  /** PostgreSQL: only where it is not the type's default. */
  readonly operatorClass?: string;
  /** Only where it differs from the column's. */
  readonly collation?: string;
}

export interface Check {
  readonly name?: string;
  /** The condition, without `CHECK (` and `)`. */
  readonly sql: string;
  /** Existing rows may break it: NOT VALID, NOT ENFORCED or disabled. */
  readonly notValidated?: true;
  /** New rows may break it too. */
  readonly notEnforced?: true;
  /** PostgreSQL: NO INHERIT. */
  readonly noInherit?: true;
  /** MariaDB: it is `start < end`, and stands for the PERIOD of its name. */
  readonly period?: true;
}

export interface Exclusion {
  readonly name?: string;
  /** What follows `EXCLUDE`, such as `USING gist (during WITH &&)`. */
  readonly sql: string;
}

export interface EnumType extends QualifiedName {
  readonly values: readonly string[];
  readonly comment?: string;
}

export interface Domain extends QualifiedName {
  readonly type: ColumnType;
  readonly nullable: boolean;
  readonly default?: ColumnDefault;
  readonly collation?: string;
  readonly checks: readonly Check[];
  readonly comment?: string;
}

/** Its columns have the kind `other`. */
export interface CustomType extends QualifiedName {
  /** What follows `CREATE TYPE name AS`, such as `(x integer, y integer)` or `RANGE (subtype = real)`. */
  readonly sql: string;
}

export interface CustomCollation {
  /** It is in the schema `public`, since a column names it without one. */
  readonly name: string;
  /** Such as `(provider = icu, locale = 'und-u-ks-level2', deterministic = false)`. */
  readonly sql: string;
}

export interface Sequence extends QualifiedName {
  /** How it counts, such as `as integer start with 100`. Absent for a bigint's 1, 2, 3. */
  readonly options?: string;
  /** The column that it is dropped with, in a table of its own schema. */
  readonly ownedBy?: { readonly table: string; readonly column: string };
}

/** A named group of columns that several tables share. */
export interface Mixin {
  readonly name: string;
  readonly columns: readonly string[];
  readonly comment?: string;
}
