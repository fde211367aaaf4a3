// Each query covers all tables at once, and gives flat rows. Catalog names are in lower case,
// since a case-sensitive database is so for them too.

/** A column that the server lacks fails a whole statement, so it is asked for only where it exists. */
export interface ServerRow {
  collation: string | null;
  has_temporal: number | null;
  has_graph: number | null;
  has_ledger: number | null;
  has_vector: number | null;
}

// Azure reports version 12 whatever it has, so the columns are tested and not the version.
export const serverQuery = `
  SELECT CAST(DATABASEPROPERTYEX(DB_NAME(), 'Collation') AS nvarchar(128)) AS [collation],
    COL_LENGTH('sys.tables', 'temporal_type') AS has_temporal,
    COL_LENGTH('sys.columns', 'graph_type') AS has_graph,
    COL_LENGTH('sys.tables', 'ledger_type') AS has_ledger,
    COL_LENGTH('sys.columns', 'vector_dimensions') AS has_vector`;

const optional = (exists: number | null, alias: string, ...columns: string[]): string =>
  columns.map((name) => `${exists === null ? "NULL" : `${alias}.${name}`} AS ${name}`).join(", ");

// A change to a table, its constraints or its indexes moves a modify_date or the count.
export const versionQuery = `
  SELECT COUNT(*) AS objects, MAX(modify_date) AS modified FROM sys.objects WHERE is_ms_shipped = 0`;

export interface SchemaRow {
  id: number;
  name: string;
  is_visible: number | null;
}

// Ids 2 to 4 are guest, INFORMATION_SCHEMA and sys, and those from 16384 the fixed roles'.
export const schemasQuery = `
  SELECT schema_id AS id, name,
    CASE WHEN schema_id BETWEEN 2 AND 4 OR schema_id >= 16384 THEN 1
      ELSE HAS_PERMS_BY_NAME(QUOTENAME(name), 'SCHEMA', 'VIEW DEFINITION') END AS is_visible
  FROM sys.schemas`;

/** The condition on `o`, a row of sys.objects. Without ids it holds for every schema. */
export function objectsIn(schemaIds: readonly number[] | undefined): string {
  const inSchemas = schemaIds ? ` AND o.schema_id IN (${[0, ...schemaIds].join(", ")})` : "";
  return `o.type IN ('U', 'V', 'ET') AND o.is_ms_shipped = 0${inSchemas}`;
}

// Without the class, an index's property would go to the column with the same number.
const property = (alias: string, name: string, minorId = "0"): string => `
  LEFT JOIN sys.extended_properties ${alias} ON ${alias}.class = 1 AND ${alias}.name = '${name}'
    AND ${alias}.major_id = o.object_id AND ${alias}.minor_id = ${minorId}`;

export interface TableRow {
  table_id: number;
  schema_id: number;
  name: string;
  /** Padded to two characters. Some editions list an external table as `ET`. */
  type: "U " | "V " | "ET";
  /** A sql_variant. */
  comment: unknown;
  definition: string | null;
  tool_marker: string | null;
  is_date_correlation_view: boolean | null;
  has_triggers: number;
  temporal_type: number | null;
  is_external: boolean | null;
  ledger_type: number | null;
  ledger_view_id: number | null;
  is_dropped_ledger_table: boolean | null;
}

export const tablesQuery = (objects: string, server: ServerRow): string => `
  SELECT o.object_id AS table_id, o.schema_id, o.name, o.type, d.value AS comment, m.definition,
    x.name AS tool_marker, v.is_date_correlation_view,
    CASE WHEN o.object_id IN (SELECT parent_object_id FROM sys.objects WHERE type IN ('TR', 'TA'))
      THEN 1 ELSE 0 END AS has_triggers,
    ${optional(server.has_temporal, "t", "temporal_type", "is_external")},
    ${optional(server.has_ledger, "t", "ledger_type", "ledger_view_id", "is_dropped_ledger_table")}
  FROM sys.objects o
  LEFT JOIN sys.tables t ON t.object_id = o.object_id
  LEFT JOIN sys.views v ON v.object_id = o.object_id
  LEFT JOIN sys.sql_modules m ON m.object_id = o.object_id
  ${property("d", "MS_Description")} ${property("x", "microsoft_database_tools_support")}
  WHERE ${objects}`;

export interface TypeSizeRow {
  /** In bytes; -1 for `max`. */
  max_length: number;
  precision: number;
  scale: number;
  vector_dimensions?: number | null;
}

export interface TypeRow extends TypeSizeRow {
  user_type_id: number;
  system_type_id: number;
  schema_id: number;
  name: string;
  is_user_defined: boolean;
  is_assembly_type: boolean;
  comment: unknown;
}

export const typesQuery = `
  SELECT t.user_type_id, t.system_type_id, t.schema_id, t.name, t.max_length, t.[precision],
    t.scale, t.is_user_defined, t.is_assembly_type, d.value AS comment
  FROM sys.types t LEFT JOIN sys.extended_properties d
    ON d.class = 6 AND d.name = 'MS_Description' AND d.major_id = t.user_type_id
  WHERE t.is_table_type = 0`;

export interface ColumnRow extends TypeSizeRow {
  table_id: number;
  column_id: number;
  name: string;
  user_type_id: number;
  system_type_id: number;
  collation_name: string | null;
  is_nullable: boolean;
  is_identity: boolean;
  is_computed: boolean;
  is_persisted: boolean | null;
  expression: string | null;
  default_object_id: number;
  default_sql: string | null;
  /** The CREATE DEFAULT statement behind sp_bindefault. */
  bound_default: string | null;
  comment: unknown;
  generated_always_type: number | null;
  is_hidden: boolean | null;
  encryption_type: number | null;
  graph_type: number | null;
  is_dropped_ledger_column: boolean | null;
}

export const columnsQuery = (objects: string, server: ServerRow): string => `
  SELECT c.object_id AS table_id, c.column_id, c.name, c.user_type_id, c.system_type_id,
    c.max_length, c.[precision], c.scale, c.collation_name, c.is_nullable, c.is_identity,
    c.is_computed, e.is_persisted, e.definition AS expression, c.default_object_id,
    f.definition AS default_sql, m.definition AS bound_default, d.value AS comment,
    ${optional(server.has_temporal, "c", "generated_always_type", "is_hidden", "encryption_type")},
    ${optional(server.has_graph, "c", "graph_type")},
    ${optional(server.has_ledger, "c", "is_dropped_ledger_column")},
    ${optional(server.has_vector, "c", "vector_dimensions")}
  FROM sys.objects o JOIN sys.columns c ON c.object_id = o.object_id
  LEFT JOIN sys.computed_columns e ON e.object_id = c.object_id AND e.column_id = c.column_id
  LEFT JOIN sys.default_constraints f ON f.object_id = c.default_object_id
  LEFT JOIN sys.sql_modules m ON m.object_id = c.default_object_id
  ${property("d", "MS_Description", "c.column_id")}
  WHERE ${objects}`;

export interface IndexRow {
  table_id: number;
  index_id: number;
  name: string;
  type: number;
  is_unique: boolean;
  is_primary_key: boolean;
  is_unique_constraint: boolean;
  is_system_named: boolean | null;
  is_disabled: boolean;
  has_filter: boolean;
  filter_definition: string | null;
  column_id: number;
  index_column_id: number;
  key_ordinal: number;
  is_descending_key: boolean;
  is_included_column: boolean;
}

export const indexesQuery = (objects: string): string => `
  SELECT i.object_id AS table_id, i.index_id, i.name, i.type, i.is_unique, i.is_primary_key,
    i.is_unique_constraint, k.is_system_named, i.is_disabled, i.has_filter, i.filter_definition,
    c.column_id, c.index_column_id, c.key_ordinal, c.is_descending_key, c.is_included_column
  FROM sys.objects o JOIN sys.indexes i ON i.object_id = o.object_id
  JOIN sys.index_columns c ON c.object_id = i.object_id AND c.index_id = i.index_id
  LEFT JOIN sys.key_constraints k
    ON k.parent_object_id = i.object_id AND k.unique_index_id = i.index_id
  WHERE ${objects} AND i.index_id > 0 AND i.is_hypothetical = 0`;

export interface ForeignKeyRow {
  table_id: number;
  name: string;
  is_system_named: boolean;
  /** Rows were let in unchecked, or the key is disabled. */
  is_not_trusted: boolean;
  on_delete: string;
  on_update: string;
  position: number;
  column_id: number;
  /** Null, like the next two, if the login may not see the table. */
  target_schema_id: number | null;
  target_table: string | null;
  target_column: string | null;
}

export const foreignKeysQuery = (objects: string): string => `
  SELECT k.parent_object_id AS table_id, k.name, k.is_system_named, k.is_not_trusted,
    k.delete_referential_action_desc AS on_delete, k.update_referential_action_desc AS on_update,
    c.constraint_column_id AS position, c.parent_column_id AS column_id,
    r.schema_id AS target_schema_id, r.name AS target_table, rc.name AS target_column
  FROM sys.objects o JOIN sys.foreign_keys k ON k.parent_object_id = o.object_id
  JOIN sys.foreign_key_columns c ON c.constraint_object_id = k.object_id
  LEFT JOIN sys.objects r ON r.object_id = c.referenced_object_id
  LEFT JOIN sys.columns rc
    ON rc.object_id = c.referenced_object_id AND rc.column_id = c.referenced_column_id
  WHERE ${objects}`;

export interface CheckRow {
  table_id: number;
  name: string;
  is_system_named: boolean;
  definition: string | null;
  is_disabled: boolean;
  is_not_trusted: boolean;
}

export const checksQuery = (objects: string): string => `
  SELECT k.parent_object_id AS table_id, k.name, k.is_system_named, k.definition, k.is_disabled,
    k.is_not_trusted
  FROM sys.objects o JOIN sys.check_constraints k ON k.parent_object_id = o.object_id
  WHERE ${objects}`;
