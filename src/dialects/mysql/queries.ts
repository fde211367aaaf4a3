// Each query covers all tables at once. `?` is the list of schemas. Columns are aliased, because
// MySQL 8 reports their names in upper case.

interface TableKeyed {
  schema: string;
  table: string;
}

export interface ServerRow {
  version: string;
  database: string | null;
}

export const serverQuery = "SELECT VERSION() AS version, DATABASE() AS `database`";

const tableKey = "TABLE_SCHEMA AS `schema`, TABLE_NAME AS `table`";

export interface SchemaRow {
  schema: string;
  collation: string;
}

export const schemasQuery = `
  SELECT SCHEMA_NAME AS \`schema\`, DEFAULT_COLLATION_NAME AS collation
  FROM information_schema.SCHEMATA WHERE SCHEMA_NAME IN (?)`;

export interface TableRow extends TableKeyed {
  type: string;
  comment: string | null;
}

export const tablesQuery = `
  SELECT ${tableKey}, TABLE_TYPE AS type, TABLE_COMMENT AS comment
  FROM information_schema.TABLES
  WHERE TABLE_SCHEMA IN (?) AND TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED', 'VIEW')`;

export interface ViewRow extends TableKeyed {
  definition: string | null;
}

export const viewsQuery = `
  SELECT ${tableKey}, VIEW_DEFINITION AS definition
  FROM information_schema.VIEWS WHERE TABLE_SCHEMA IN (?)`;

export interface ColumnRow extends TableKeyed {
  position: number;
  name: string;
  type: string;
  nullable: "YES" | "NO";
  default: string | null;
  extra: string;
  expression: string | null;
  collation: string | null;
  comment: string;
}

export const columnsQuery = `
  SELECT ${tableKey}, ORDINAL_POSITION AS position, COLUMN_NAME AS name, COLUMN_TYPE AS type,
    IS_NULLABLE AS nullable, COLUMN_DEFAULT AS \`default\`, EXTRA AS extra,
    GENERATION_EXPRESSION AS expression, COLLATION_NAME AS collation, COLUMN_COMMENT AS comment
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA IN (?)`;

export interface IndexRow extends TableKeyed {
  name: string;
  position: number;
  non_unique: number;
  column: string | null;
  direction: "A" | "D" | null;
  length: number | null;
  method: string;
  expression: string | null;
}

export function indexesQuery(hasExpressions: boolean): string {
  return `
    SELECT ${tableKey}, INDEX_NAME AS name, SEQ_IN_INDEX AS position, NON_UNIQUE AS non_unique,
      COLUMN_NAME AS \`column\`, COLLATION AS direction, SUB_PART AS length, INDEX_TYPE AS method,
      ${hasExpressions ? "EXPRESSION" : "NULL"} AS expression
    FROM information_schema.STATISTICS WHERE TABLE_SCHEMA IN (?)`;
}

export interface ForeignKeyRow extends TableKeyed {
  name: string;
  position: number;
  column: string;
  target_schema: string;
  target_table: string;
  target_column: string;
}

export const foreignKeysQuery = `
  SELECT ${tableKey}, CONSTRAINT_NAME AS name, ORDINAL_POSITION AS position,
    COLUMN_NAME AS \`column\`, REFERENCED_TABLE_SCHEMA AS target_schema,
    REFERENCED_TABLE_NAME AS target_table, REFERENCED_COLUMN_NAME AS target_column
  FROM information_schema.KEY_COLUMN_USAGE
  WHERE TABLE_SCHEMA IN (?) AND REFERENCED_TABLE_NAME IS NOT NULL`;

export interface ActionRow extends TableKeyed {
  name: string;
  on_delete: string;
  on_update: string;
}

// Joined in the client: MariaDB joins its catalog tables in quadratic time.
export const actionsQuery = `
  SELECT CONSTRAINT_SCHEMA AS \`schema\`, TABLE_NAME AS \`table\`, CONSTRAINT_NAME AS name,
    DELETE_RULE AS on_delete, UPDATE_RULE AS on_update
  FROM information_schema.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA IN (?)`;

export interface CheckRow extends TableKeyed {
  name: string;
  condition: string;
  enforced: "YES" | "NO";
}

export const mariadbChecksQuery = `
  SELECT CONSTRAINT_SCHEMA AS \`schema\`, TABLE_NAME AS \`table\`, CONSTRAINT_NAME AS name,
    CHECK_CLAUSE AS \`condition\`, 'YES' AS enforced
  FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA IN (?)`;

// MySQL's CHECK_CONSTRAINTS has no table name; a check's name is unique in its schema instead.
export const mysqlChecksQuery = `
  SELECT t.TABLE_SCHEMA AS \`schema\`, t.TABLE_NAME AS \`table\`, t.CONSTRAINT_NAME AS name,
    c.CHECK_CLAUSE AS \`condition\`, t.ENFORCED AS enforced
  FROM information_schema.TABLE_CONSTRAINTS t JOIN information_schema.CHECK_CONSTRAINTS c
    ON c.CONSTRAINT_SCHEMA = t.CONSTRAINT_SCHEMA AND c.CONSTRAINT_NAME = t.CONSTRAINT_NAME
  WHERE t.TABLE_SCHEMA IN (?) AND t.CONSTRAINT_TYPE = 'CHECK'`;
