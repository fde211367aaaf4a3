// What the catalog query gives. Objects refer to each other by oid.

export interface TableRow {
  oid: number;
  schema: string;
  name: string;
  kind: "r" | "p" | "v" | "m" | "f";
  definition: string | null;
  partition_by: string | null;
  /** For a partition. */
  parent: number | null;
  /** A view's, each as `name=value`. */
  options: string[] | null;
  has_triggers: boolean;
  /** The commands that a view takes, as bits. */
  commands: number | null;
}

export interface ColumnRow {
  table: number;
  position: number;
  name: string;
  type_oid: number;
  modifier: number;
  not_null: boolean;
}

/** What only a few columns have, which is cheaper to list apart. */
export interface ColumnDetailRow {
  table: number;
  position: number;
  dimensions: number;
  identity: "" | "a" | "d";
  generated: "" | "s" | "v";
  collation: string | null;
}

export interface SpellingRow {
  type_oid: number;
  modifier: number;
  spelling: string;
}

/** A column's default, or what computes it. */
export interface ExpressionRow {
  table: number;
  position: number;
  sql: string | null;
}

/** The numbers are text, since they have 64 bits. */
export interface SequenceRow {
  schema: string;
  name: string;
  /** The name as a default spells it. */
  sql_name: string;
  /** The column that owns it. */
  table: number | null;
  position: number | null;
  is_identity: boolean | null;
  type: string;
  start: string;
  increment: string;
  min: string;
  max: string;
  cache: string;
  cycles: boolean;
}

export interface ColumnPlace {
  table: number;
  position: number;
}

export interface ParentRow {
  table: number;
  order: number;
  schema: string;
  name: string;
}

/** What an index says besides its parts. */
export interface IndexSettingsRow {
  oid: number;
  included: number[];
  nulls_not_distinct: boolean;
  /** Each as `name=value`. */
  options: string[] | null;
  comment: string | null;
}

export interface CommentRow {
  table: number;
  /** Zero for the table itself. */
  position: number;
  text: string;
}

export interface KeyRow {
  table: number;
  name: string;
  kind: "p" | "u" | "f";
  positions: number[];
  deferrable: "" | "immediate" | "deferred";
  target: number;
  target_positions: number[] | null;
  on_delete: string;
  on_update: string;
  set_positions: number[] | null;
  match_full: boolean;
  validated: boolean;
  enforced: boolean;
  temporal: boolean;
  index: number;
}

/** A column that a foreign key references, in a table that is not read. */
export interface OuterColumnRow {
  table: number;
  schema: string;
  table_name: string;
  position: number;
  name: string;
}

export interface CheckRow {
  /** A table or a domain. */
  owner: number;
  is_domain: boolean;
  name: string;
  sql: string | null;
  validated: boolean;
  enforced: boolean;
  no_inherit: boolean;
}

export interface ExclusionRow {
  table: number;
  name: string;
  sql: string | null;
}

export interface IndexRow {
  oid: number;
  table: number;
  name: string;
  method: string;
  unique: boolean;
  valid: boolean;
  /** Zero for an expression. The key's parts come first, and then the included columns. */
  positions: number[];
  /** One for each of the key's parts, as are the operator classes. */
  options: number[];
  operator_classes: number[];
  /** Joined by commas. */
  expressions: string | null;
  condition: string | null;
  /** Whether the catalog holds either of these two. */
  has_sql: boolean;
  /** The whole statement, only where a part may have a collation of its own. */
  definition: string | null;
}

/** One that is not the default for its type. */
export interface OperatorClassRow {
  oid: number;
  name: string;
}

export interface UserTypeRow {
  oid: number;
  array_oid: number;
  schema: string;
  name: string;
  /** Null for a domain. */
  labels: string[] | null;
  base_oid: number;
  base: string;
  dimensions: number;
  not_null: boolean;
  expression: string | null;
  collation: string | null;
  comment: string | null;
  /** An extension's or the system's type, which is resolved but not listed. */
  builtin: boolean;
}

/** A composite or range type. */
export interface CustomTypeRow {
  schema: string;
  name: string;
  sql: string;
}

export interface CatalogRows {
  tables: TableRow;
  columns: ColumnRow;
  columnDetails: ColumnDetailRow;
  spellings: SpellingRow;
  expressions: ExpressionRow;
  unvalidatedNotNulls: ColumnPlace;
  writableColumns: ColumnPlace;
  sequences: SequenceRow;
  parents: ParentRow;
  comments: CommentRow;
  keys: KeyRow;
  outerColumns: OuterColumnRow;
  checks: CheckRow;
  exclusions: ExclusionRow;
  indexes: IndexRow;
  indexSettings: IndexSettingsRow;
  operatorClasses: OperatorClassRow;
  userTypes: UserTypeRow;
  customTypes: CustomTypeRow;
  collations: Omit<CustomTypeRow, "schema">;
}
