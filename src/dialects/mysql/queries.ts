// Each query covers all tables at once, and `schemas` is their list as SQL. Columns are aliased,
// because MySQL 8 reports their names in upper case.
import { lockSeconds } from "../time-limit";
import type { Server } from "./server";
import type { TableKeyed } from "./session";

/** The server's own settings could change how SQL is printed, or cut every result short. */
export const sessionSettings = [
  "SET SESSION TRANSACTION READ ONLY",
  `SET SESSION sql_mode = '', sql_quote_show_create = 1, sql_select_limit = 18446744073709551615,
    lock_wait_timeout = ${lockSeconds}`,
];

export interface ServerRow {
  version: string;
  database: string | null;
  /** Other than zero if the names of tables and databases ignore case. */
  folds_case: number;
}

export const serverQuery = `
  SELECT VERSION() AS version, DATABASE() AS \`database\`, @@lower_case_table_names AS folds_case`;

const tableKey = "TABLE_SCHEMA AS `schema`, TABLE_NAME AS `table`";

export interface SchemaRow {
  schema: string;
  collation: string;
}

export const schemasQuery = `
  SELECT SCHEMA_NAME AS \`schema\`, DEFAULT_COLLATION_NAME AS collation
  FROM information_schema.SCHEMATA`;

export interface TableRow extends TableKeyed {
  type: string;
  engine: string | null;
  comment: string | null;
}

export const tablesQuery = (schemas: string): string => `
  SELECT ${tableKey}, TABLE_TYPE AS type, ENGINE AS engine, TABLE_COMMENT AS comment
  FROM information_schema.TABLES
  WHERE TABLE_SCHEMA IN (${schemas})
    AND TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED', 'VIEW', 'SEQUENCE')`;

export interface ViewRow extends TableKeyed {
  definition: string | null;
  check_option: string;
  security: string;
  updatable: "YES" | "NO";
}

export const viewsQuery = (schemas: string): string => `
  SELECT ${tableKey}, VIEW_DEFINITION AS definition, CHECK_OPTION AS check_option,
    SECURITY_TYPE AS security, IS_UPDATABLE AS updatable
  FROM information_schema.VIEWS WHERE TABLE_SCHEMA IN (${schemas})`;

export interface ColumnRow extends TableKeyed {
  position: number;
  name: string;
  type: string;
  nullable: "YES" | "NO";
  default: string | null;
  extra: string;
  expression: string | null;
  collation: string | null;
  srid: number | null;
  comment: string;
}

export const columnsQuery = (schemas: string, server: Server): string => `
  SELECT ${tableKey}, ORDINAL_POSITION AS position, COLUMN_NAME AS name, COLUMN_TYPE AS type,
    IS_NULLABLE AS nullable, COLUMN_DEFAULT AS \`default\`, EXTRA AS extra,
    ${server.hasComputedColumns ? "GENERATION_EXPRESSION" : "NULL"} AS expression,
    COLLATION_NAME AS collation, COLUMN_COMMENT AS comment,
    ${server.hasSrids ? "SRS_ID" : "NULL"} AS srid
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA IN (${schemas})`;

export type SridRow = Pick<ColumnRow, "schema" | "table" | "name" | "srid">;

/** Only a condition on F_TABLE_SCHEMA keeps MariaDB from opening every database. */
export const sridsQuery = (schemas: string): string => `
  SELECT F_TABLE_SCHEMA AS \`schema\`, F_TABLE_NAME AS \`table\`, G_GEOMETRY_COLUMN AS name, SRID AS srid
  FROM information_schema.GEOMETRY_COLUMNS WHERE F_TABLE_SCHEMA IN (${schemas}) AND SRID <> 0`;

export interface IndexRow extends TableKeyed {
  name: string;
  position: number;
  non_unique: number;
  column: string | null;
  direction: "A" | "D" | null;
  length: number | null;
  method: string;
  expression: string | null;
  comment: string;
  invisible: number;
}

function isInvisible({ hasInvisibleIndexes, isMariadb }: Server): string {
  if (!hasInvisibleIndexes) return "0";
  return isMariadb ? "`IGNORED` = 'YES'" : "IS_VISIBLE = 'NO'";
}

export const indexesQuery = (schemas: string, server: Server): string => `
  SELECT ${tableKey}, INDEX_NAME AS name, SEQ_IN_INDEX AS position, NON_UNIQUE AS non_unique,
    COLUMN_NAME AS \`column\`, COLLATION AS direction, SUB_PART AS length, INDEX_TYPE AS method,
    ${server.hasIndexExpressions ? "EXPRESSION" : "NULL"} AS expression,
    INDEX_COMMENT AS comment, ${isInvisible(server)} AS invisible
  FROM information_schema.STATISTICS WHERE TABLE_SCHEMA IN (${schemas})`;

export interface ForeignKeyRow extends TableKeyed {
  name: string;
  position: number;
  column: string;
  target_schema: string;
  target_table: string;
  target_column: string;
}

export const foreignKeysQuery = (schemas: string): string => `
  SELECT ${tableKey}, CONSTRAINT_NAME AS name, ORDINAL_POSITION AS position,
    COLUMN_NAME AS \`column\`, REFERENCED_TABLE_SCHEMA AS target_schema,
    REFERENCED_TABLE_NAME AS target_table, REFERENCED_COLUMN_NAME AS target_column
  FROM information_schema.KEY_COLUMN_USAGE
  WHERE TABLE_SCHEMA IN (${schemas}) AND REFERENCED_TABLE_NAME IS NOT NULL`;

export interface ActionRow extends TableKeyed {
  name: string;
  on_delete: string;
  on_update: string;
}

// Joined in the client: MariaDB joins its catalog tables in quadratic time.
export const actionsQuery = (schemas: string): string => `
  SELECT CONSTRAINT_SCHEMA AS \`schema\`, TABLE_NAME AS \`table\`, CONSTRAINT_NAME AS name,
    DELETE_RULE AS on_delete, UPDATE_RULE AS on_update
  FROM information_schema.REFERENTIAL_CONSTRAINTS WHERE CONSTRAINT_SCHEMA IN (${schemas})`;

export interface CheckRow extends TableKeyed {
  name: string;
  condition: string;
  enforced: "YES" | "NO";
  level: "Column" | "Table";
}

export const mariadbChecksQuery = (schemas: string, server: Server): string => `
  SELECT CONSTRAINT_SCHEMA AS \`schema\`, TABLE_NAME AS \`table\`, CONSTRAINT_NAME AS name,
    CHECK_CLAUSE AS \`condition\`, 'YES' AS enforced,
    ${server.hasCheckLevels ? "LEVEL" : "'Column'"} AS level
  FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA IN (${schemas})`;

// MySQL's CHECK_CONSTRAINTS has no table name; a check's name is unique in its schema instead.
export const mysqlChecksQuery = (schemas: string): string => `
  SELECT t.TABLE_SCHEMA AS \`schema\`, t.TABLE_NAME AS \`table\`, t.CONSTRAINT_NAME AS name,
    c.CHECK_CLAUSE AS \`condition\`, t.ENFORCED AS enforced, 'Table' AS level
  FROM information_schema.TABLE_CONSTRAINTS t JOIN information_schema.CHECK_CONSTRAINTS c
    ON c.CONSTRAINT_SCHEMA = t.CONSTRAINT_SCHEMA AND c.CONSTRAINT_NAME = t.CONSTRAINT_NAME
  WHERE t.TABLE_SCHEMA IN (${schemas}) AND t.CONSTRAINT_TYPE = 'CHECK'`;

/** Only a trigger that runs before the write can change its row. */
export const triggersQuery = (schemas: string): string => `
  SELECT EVENT_OBJECT_SCHEMA AS \`schema\`, EVENT_OBJECT_TABLE AS \`table\`
  FROM information_schema.TRIGGERS
  WHERE EVENT_OBJECT_SCHEMA IN (${schemas})
    AND ACTION_TIMING = 'BEFORE' AND EVENT_MANIPULATION <> 'DELETE'`;
