// The parts of MikroORM's picture of a database that versions 6 and 7 share. It exports no types for them.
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
  extra?: string;
  /** What the catalog says, where MikroORM has reworded it. */
  exact?: Partial<Pick<Column, "type" | "nullable" | "default" | "generated">>;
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
