// The parts of MikroORM's picture of a database that versions 6 and 7 share. It exports no types for them.
import type { EntityManager } from "@mikro-orm/core";

export interface Column {
  name: string;
  type: string;
  nullable?: boolean;
  primary?: boolean;
  autoincrement?: boolean;
  unsigned?: boolean;
  default?: string | null | undefined;
  generated?: string | undefined;
  collation?: string | undefined;
  comment?: string;
  extra?: string | undefined;
  /** What the catalog says, where MikroORM has reworded it. */
  exact?: Partial<Column>;
  /** The catalog shows that there is one, but not which. */
  hasUnreadableDefault?: boolean;
}

export interface Index {
  keyName: string;
  columnNames: string[];
  unique: boolean;
  primary: boolean;
  expression?: string;
  where?: string | undefined;
}

export interface Check {
  name: string;
  expression: string;
}

export interface ForeignKey {
  constraintName: string;
  columnNames: string[];
  referencedTableName: string;
  referencedColumnNames: (string | null)[];
  updateRule?: string;
  deleteRule?: string;
  deferMode?: string | undefined;
}

export interface Table {
  name: string;
  schema?: string;
  comment?: string;
  getColumns(): Column[];
  getIndexes(): Index[];
  getChecks(): Check[];
  getForeignKeys(): Record<string, ForeignKey>;
  init(
    columns: Column[],
    indexes: Index[],
    checks: Check[],
    key: string[],
    keys: Record<string, ForeignKey>,
  ): void;
}

export interface Schema {
  getTables(): Table[];
  getViews?(): { name: string; schema?: string; definition: string }[];
  getNativeEnums(): Record<string, object>;
  addTable(name: string, schema?: string): Table;
}

export interface Listed {
  table_name: string;
  schema_name?: string | null | undefined;
}

/** What one database needs, to be read as it is. */
export type Reader = (reading: {
  schema: Schema;
  /** What MikroORM has found, and would read. */
  listed: Listed[];
  isGenerated(name: string, schema?: string | null): boolean;
  query<Row>(sql: string): Promise<Row[]>;
  /** MikroORM's own reading. */
  load(tables: Listed[]): Promise<void>;
  helper: Record<string, (...args: never[]) => unknown>;
}) => Promise<void>;

export interface Generator {
  em: EntityManager;
  helper: Parameters<Reader>[0]["helper"];
  getOrderedMetadata(): { class: object; tableName: string; schema?: string }[];
  getTargetSchema(...args: unknown[]): Schema;
  getCreateSchemaSQL(...args: unknown[]): Promise<string>;
  prepareSchemaForComparison(options: {
    fromSchema?: Schema;
  }): Promise<Record<"fromSchema" | "toSchema", Schema>>;
  execute(sql: string, options?: object): Promise<void>;
}
