// Each query reads one dictionary view for all tables at once, because joins between these views
// are slow. `owners` is a list of bind names. A LONG column may only be selected, bare.

type Flag = "Y" | "N";
type YesNo = "YES" | "NO";

export interface OfTable {
  owner: string;
  table_name: string;
}

export interface SessionRow {
  own_schema: string;
  login: string;
  any_table_privileges: number;
}

export const sessionQuery = `
  SELECT SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA') AS own_schema,
    SYS_CONTEXT('USERENV', 'SESSION_USER') AS login,
    (SELECT COUNT(*) FROM session_privs p
      WHERE p.privilege IN ('SELECT ANY TABLE', 'READ ANY TABLE')) AS any_table_privileges
  FROM dual`;

export const usersQuery = `SELECT u.username FROM all_users u`;

export const versionQuery = (owners: string): string => `
  SELECT COUNT(*) AS objects, MAX(o.object_id) AS newest, MAX(o.last_ddl_time) AS changed
  FROM all_objects o WHERE o.owner IN (${owners}) AND o.object_type IN ('TABLE', 'VIEW', 'INDEX')`;

export interface TableRow extends OfTable {
  kind: "table" | "view" | "materializedView";
  definition: string | null;
}

// An overflow segment has an iot_name; the index-organized table itself has none.
export const tablesQuery = (owners: string): string =>
  ["all_tables", "all_object_tables"]
    .map(
      (view) => `
  SELECT t.owner, t.table_name, 'table' AS kind, NULL AS definition FROM ${view} t
  WHERE t.owner IN (${owners}) AND t.iot_name IS NULL AND t.nested = 'NO' AND t.secondary = 'N'
    AND t.dropped = 'NO'`,
    )
    .join(" UNION ALL");

export const viewsQuery = (owners: string): string => `
  SELECT v.owner, v.view_name AS table_name, 'view' AS kind, v.text AS definition
  FROM all_views v WHERE v.owner IN (${owners})`;

export const materializedViewsQuery = (owners: string): string => `
  SELECT v.owner, v.mview_name AS table_name, 'materializedView' AS kind, v.query AS definition
  FROM all_mviews v WHERE v.owner IN (${owners})`;

export interface TraitRow extends OfTable {
  trait: "internal" | "external";
}

export const traitsQuery = (owners: string): string => `
  SELECT o.owner, o.object_name AS table_name, 'internal' AS trait FROM all_objects o
  WHERE o.owner IN (${owners}) AND o.object_type IN ('TABLE', 'VIEW') AND o.oracle_maintained = 'Y'
  UNION ALL
  SELECT q.owner, q.queue_table, 'internal' FROM all_queue_tables q WHERE q.owner IN (${owners})
  UNION ALL
  SELECT x.owner, x.table_name, 'external' FROM all_external_tables x WHERE x.owner IN (${owners})`;

export interface ColumnRow extends OfTable {
  column_name: string;
  /** Null for an invisible column. */
  column_id: number | null;
  internal_column_id: number;
  data_type: string | null;
  data_type_mod: string | null;
  data_type_owner: string | null;
  data_length: number;
  data_precision: number | null;
  data_scale: number | null;
  char_length: number | null;
  char_used: "B" | "C" | null;
  nullable: Flag;
  hidden_column: YesNo;
  virtual_column: YesNo;
  data_default: string | null;
  collation_name: string | null;
}

export const columnsQuery = (owners: string, hasCollations: boolean): string => `
  SELECT c.owner, c.table_name, c.column_name, c.column_id, c.internal_column_id, c.data_type,
    c.data_type_mod, c.data_type_owner, c.data_length, c.data_precision, c.data_scale,
    c.char_length, c.char_used, c.nullable, c.hidden_column, c.virtual_column,
    ${hasCollations ? "c.collation" : "NULL"} AS collation_name, c.data_default
  FROM all_tab_cols c WHERE c.owner IN (${owners}) AND c.user_generated = 'YES'`;

export interface IdentityRow extends OfTable {
  column_name: string;
  generation_type: "ALWAYS" | "BY DEFAULT";
}

export const identitiesQuery = (owners: string): string => `
  SELECT i.owner, i.table_name, i.column_name, i.generation_type
  FROM all_tab_identity_cols i WHERE i.owner IN (${owners})`;

export interface CommentRow extends OfTable {
  column_name: string | null;
  comments: string;
}

// A materialized view that nobody commented on has a comment all the same.
export const commentsQuery = (owners: string): string => `
  SELECT c.owner, c.table_name, c.column_name, c.comments FROM all_col_comments c
  WHERE c.owner IN (${owners}) AND c.comments IS NOT NULL
  UNION ALL
  SELECT t.owner, t.table_name, NULL, t.comments FROM all_tab_comments t
  WHERE t.owner IN (${owners}) AND t.comments NOT LIKE 'snapshot table for snapshot %'
  UNION ALL
  SELECT v.owner, v.mview_name, NULL, v.comments FROM all_mview_comments v
  WHERE v.owner IN (${owners}) AND v.comments NOT LIKE 'snapshot table for snapshot %'`;

export interface ConstraintRow extends OfTable {
  constraint_name: string;
  constraint_type: "P" | "U" | "R" | "C";
  generated: "USER NAME" | "GENERATED NAME";
  r_owner: string | null;
  r_constraint_name: string | null;
  delete_rule: string | null;
  status: "ENABLED" | "DISABLED";
  validated: "VALIDATED" | "NOT VALIDATED";
  deferrable: "DEFERRABLE" | "NOT DEFERRABLE";
  deferred: "DEFERRED" | "IMMEDIATE";
  index_owner: string | null;
  index_name: string | null;
  search_condition: string | null;
}

export const constraintsQuery = (owners: string): string => `
  SELECT k.owner, k.table_name, k.constraint_name, k.constraint_type, k.generated, k.r_owner,
    k.r_constraint_name, k.delete_rule, k.status, k.validated, k."DEFERRABLE", k."DEFERRED",
    k.index_owner, k.index_name, k.search_condition
  FROM all_constraints k
  WHERE k.owner IN (${owners}) AND k.constraint_type IN ('P', 'U', 'R', 'C')`;

export interface KeyColumnRow extends OfTable {
  constraint_name: string;
  column_name: string;
  position: number;
}

// A check's columns have no position. The second half finds the keys referenced in other schemas.
export const keyColumnsQuery = (owners: string): string => `
  SELECT c.owner, c.table_name, c.constraint_name, c.column_name, c.position
  FROM all_cons_columns c WHERE c.owner IN (${owners}) AND c.position IS NOT NULL
  UNION ALL
  SELECT c.owner, c.table_name, c.constraint_name, c.column_name, c.position
  FROM all_cons_columns c WHERE (c.owner, c.constraint_name) IN (
    SELECT k.r_owner, k.r_constraint_name FROM all_constraints k
    WHERE k.owner IN (${owners}) AND k.constraint_type = 'R' AND k.r_owner NOT IN (${owners}))`;

export interface OfIndex {
  index_owner: string;
  index_name: string;
}

export interface IndexRow extends OfTable, OfIndex {
  index_type: string;
  uniqueness: "UNIQUE" | "NONUNIQUE";
  generated: Flag;
  status: string;
  funcidx_status: string | null;
  ityp_name: string | null;
}

// An index may belong to another schema than its table. A join index has other tables' columns.
export const indexesQuery = (owners: string): string => `
  SELECT i.table_owner AS owner, i.table_name, i.owner AS index_owner, i.index_name, i.index_type,
    i.uniqueness, i.generated, i.status, i.funcidx_status, i.ityp_name
  FROM all_indexes i WHERE i.table_owner IN (${owners})
    AND i.index_type NOT IN ('LOB', 'CLUSTER', 'IOT - TOP') AND i.join_index = 'NO'`;

export interface IndexColumnRow extends OfIndex {
  position: number;
  column_name: string;
  descend: "ASC" | "DESC";
}

export const indexColumnsQuery = (owners: string): string => `
  SELECT c.index_owner, c.index_name, c.column_position AS position, c.column_name, c.descend
  FROM all_ind_columns c WHERE c.table_owner IN (${owners})`;

export interface IndexExpressionRow extends OfIndex {
  position: number;
  column_expression: string;
}

export const indexExpressionsQuery = (owners: string): string => `
  SELECT e.index_owner, e.index_name, e.column_position AS position, e.column_expression
  FROM all_ind_expressions e WHERE e.table_owner IN (${owners})`;
