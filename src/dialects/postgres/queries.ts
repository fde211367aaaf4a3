// Each query covers all tables at once. `$1` is the list of schemas, or empty for all of them.

const isUserSchema = `n.nspname <> 'information_schema' AND n.nspname !~ '^pg_'`;

const notOfExtension = (catalog: string, oid: string): string => `
  NOT EXISTS (SELECT FROM pg_depend x
    WHERE x.classid = '${catalog}'::regclass AND x.objid = ${oid} AND x.deptype = 'e')`;

const selectedTables = `
  SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND ${isUserSchema}
    AND (cardinality($1::text[]) = 0 OR n.nspname = ANY ($1::text[]))
    AND ${notOfExtension("pg_class", "c.oid")}`;

const comment = (catalog: string, oid: string, position = "0"): string => `
  LEFT JOIN pg_description d
    ON d.classoid = '${catalog}'::regclass AND d.objoid = ${oid} AND d.objsubid = ${position}`;

/** Makes the catalog print names and values the same way whatever the role's settings are. */
export const sessionSettings = `
  SELECT set_config('search_path', 'public', true), set_config('TimeZone', 'UTC', true),
    set_config('DateStyle', 'ISO, MDY', true), set_config('IntervalStyle', 'postgres', true),
    set_config('standard_conforming_strings', 'on', true), set_config('bytea_output', 'hex', true),
    set_config('quote_all_identifiers', 'off', true), set_config('jit', 'off', true)`;

export interface TableRow {
  oid: number;
  schema: string;
  name: string;
  kind: "r" | "p" | "v" | "m" | "f";
  comment: string | null;
  definition: string | null;
  partition_by: string | null;
  partition_root: number | null;
}

export const tablesQuery = `
  SELECT c.oid, n.nspname AS schema, c.relname AS name, c.relkind::text AS kind,
    d.description AS comment,
    CASE WHEN c.relkind IN ('v', 'm') THEN pg_get_viewdef(c.oid) END AS definition,
    CASE WHEN c.relkind = 'p' THEN pg_get_partkeydef(c.oid) END AS partition_by,
    CASE WHEN c.relispartition THEN pg_partition_root(c.oid)::oid END AS partition_root
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace ${comment("pg_class", "c.oid")}
  WHERE c.oid IN (${selectedTables})`;

export interface ColumnRow {
  table_oid: number;
  position: number;
  name: string;
  type_oid: number;
  type: string;
  dimensions: number;
  not_null: boolean;
  identity: "" | "a" | "d";
  generated: "" | "s" | "v";
  expression: string | null;
  collation: string | null;
  comment: string | null;
}

export const columnsQuery = `
  SELECT a.attrelid AS table_oid, a.attnum AS position, a.attname AS name, a.atttypid AS type_oid,
    format_type(a.atttypid, a.atttypmod) AS type, a.attndims AS dimensions,
    a.attnotnull AS not_null, a.attidentity::text AS identity, a.attgenerated::text AS generated,
    pg_get_expr(e.adbin, e.adrelid) AS expression, d.description AS comment,
    CASE WHEN a.attcollation <> t.typcollation THEN o.collname END AS collation
  FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_attrdef e ON e.adrelid = a.attrelid AND e.adnum = a.attnum
  LEFT JOIN pg_collation o ON o.oid = a.attcollation
  ${comment("pg_class", "a.attrelid", "a.attnum")}
  WHERE a.attnum > 0 AND NOT a.attisdropped AND a.attrelid IN (${selectedTables})`;

export interface OwnedSequenceRow {
  table_oid: number;
  position: number;
}

export const ownedSequencesQuery = `
  SELECT p.refobjid AS table_oid, p.refobjsubid AS position
  FROM pg_sequence s JOIN pg_depend p ON p.objid = s.seqrelid
  WHERE p.classid = 'pg_class'::regclass AND p.refclassid = 'pg_class'::regclass
    AND p.deptype = 'a'`;

export interface ConstraintRow {
  table_oid: number;
  domain_oid: number;
  name: string;
  kind: "p" | "u" | "f" | "c";
  positions: number[] | null;
  deferrable: boolean;
  deferred: boolean;
  validated: boolean;
  condition: string | null;
  target_schema: string | null;
  target_name: string | null;
  target_columns: string[] | null;
  on_delete: string;
  on_update: string;
}

// A key to a partitioned table is repeated for each partition; keep only the parent's.
export const constraintsQuery = `
  SELECT k.conrelid AS table_oid, k.contypid AS domain_oid, k.conname AS name,
    k.contype::text AS kind, k.conkey AS positions, k.condeferrable AS deferrable,
    k.condeferred AS deferred, k.convalidated AS validated,
    pg_get_expr(k.conbin, k.conrelid) AS condition,
    n.nspname AS target_schema, c.relname AS target_name,
    CASE WHEN k.contype = 'f' THEN ARRAY(
      SELECT (SELECT a.attname::text FROM pg_attribute a
        WHERE a.attrelid = k.confrelid AND a.attnum = u.position)
      FROM unnest(k.confkey) WITH ORDINALITY u (position, rank) ORDER BY u.rank
    ) END AS target_columns,
    k.confdeltype::text AS on_delete, k.confupdtype::text AS on_update
  FROM pg_constraint k LEFT JOIN pg_class c ON c.oid = k.confrelid
  LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE k.contype IN ('p', 'u', 'f', 'c') AND k.conparentid = 0
    AND (k.contypid <> 0 OR k.conrelid IN (${selectedTables}))`;

export interface IndexRow {
  table_oid: number;
  name: string;
  method: string;
  unique: boolean;
  valid: boolean;
  key_count: number;
  positions: number[];
  options: number[];
  operator_classes: (string | null)[];
  expressions: string[] | null;
  condition: string | null;
}

export const indexesQuery = `
  SELECT i.indrelid AS table_oid, c.relname AS name, m.amname AS method, i.indisunique AS unique,
    i.indisvalid AS valid, i.indnkeyatts AS key_count,
    to_json(i.indkey::int2[]) AS positions, to_json(i.indoption::int2[]) AS options,
    to_json(ARRAY(
      SELECT (SELECT o.opcname FROM pg_opclass o WHERE o.oid = u.oid AND NOT o.opcdefault)
      FROM unnest(i.indclass::oid[]) WITH ORDINALITY u (oid, rank) ORDER BY u.rank
    )) AS operator_classes,
    CASE WHEN i.indexprs IS NOT NULL THEN ARRAY(
      SELECT pg_get_indexdef(i.indexrelid, part, false) FROM generate_series(1, i.indnkeyatts) part
    ) END AS expressions,
    pg_get_expr(i.indpred, i.indrelid) AS condition
  FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid JOIN pg_am m ON m.oid = c.relam
  WHERE i.indrelid IN (${selectedTables}) AND NOT i.indisprimary AND NOT EXISTS (
    SELECT FROM pg_constraint k WHERE k.conindid = i.indexrelid AND k.contype IN ('u', 'x'))`;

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
  comment: string | null;
  /** An extension's or the system's type, which is resolved but not listed. */
  builtin: boolean;
}

export const userTypesQuery = `
  SELECT t.oid, t.typarray AS array_oid, n.nspname AS schema, t.typname AS name,
    CASE WHEN t.typtype = 'e' THEN ARRAY(
      SELECT e.enumlabel::text FROM pg_enum e WHERE e.enumtypid = t.oid ORDER BY e.enumsortorder
    ) END AS labels,
    t.typbasetype AS base_oid, format_type(t.typbasetype, t.typtypmod) AS base,
    t.typndims AS dimensions, t.typnotnull AS not_null,
    pg_get_expr(t.typdefaultbin, 0) AS expression, d.description AS comment,
    NOT (${isUserSchema} AND ${notOfExtension("pg_type", "t.oid")}) AS builtin
  FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace ${comment("pg_type", "t.oid")}
  WHERE t.typtype IN ('e', 'd')`;
