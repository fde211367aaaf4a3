import type { CatalogRows } from "./catalog-rows";
import { collationSql, compositeSql, rangeSql, type Since } from "./definition-sql";
import { lockSeconds } from "../time-limit";

const settings = {
  // The catalog prints names and values the same way whatever the role's settings are.
  search_path: "public",
  TimeZone: "UTC",
  DateStyle: "ISO, MDY",
  IntervalStyle: "postgres",
  extra_float_digits: "1",
  standard_conforming_strings: "on",
  bytea_output: "hex",
  quote_all_identifiers: "off",
  lock_timeout: `${lockSeconds}s`,
  // A catalog that was never analysed looks tiny, and a nested loop over it takes quadratic time.
  enable_nestloop: "off",
  max_parallel_workers_per_gather: "0",
  work_mem: "64MB",
};

export const sessionQuery = `
  SELECT current_setting('server_version_num')::int AS version,
    CASE WHEN current_setting('jit', true) = 'on' THEN set_config('jit', 'off', true) END,
    ${Object.entries(settings).map(([name, value]) => `set_config('${name}', '${value}', true)`)}`;

const isUserSchema = `n.nspname <> 'information_schema' AND n.nspname !~ '^pg_'`;

const ofExtensions = (catalog: string): string =>
  `(SELECT objid FROM pg_depend WHERE classid = '${catalog}'::regclass
    AND refclassid = 'pg_extension'::regclass AND deptype = 'e')`;

/** The names are written in hex, which no character of theirs can break out of. */
function isSelectedSchema(schemas: readonly string[]): string {
  if (schemas.length === 0)
    return `${isUserSchema} AND n.oid NOT IN ${ofExtensions("pg_namespace")}`;
  const names = schemas.map((name) => `'\\x${Buffer.from(name).toString("hex")}'`);
  return `${isUserSchema} AND convert_to(n.nspname::text, 'UTF8') IN (${names})`;
}

/** A list of rows: the SQL of each field, and what follows FROM. */
type List<Row> = readonly [fields: Record<keyof Row, string>, from: string];
type Lists = { readonly [Name in keyof CatalogRows]: List<CatalogRows[Name]> };

/**
 * The whole catalog in one row. Each list is an object that holds an array for each field, which
 * takes the server and the client a fraction of the time that rows do. Functions that take any
 * type are qualified, since a user's function with the same name would be the closer match.
 */
export function catalogQuery(schemas: readonly string[], version: number): string {
  const since: Since = (major, sql, otherwise) => (version >= major * 10_000 ? sql : otherwise);
  const lists = Object.entries(listsOf(since)).map(([list, [fields, from]]) => {
    const arrays = Object.entries(fields).map(
      ([name, sql]) => `'${name}', pg_catalog.json_agg(${sql})`,
    );
    return `(SELECT pg_catalog.json_build_object(${arrays}) FROM ${from})::text AS "${list}"`;
  });
  return `
    WITH relation AS (
      SELECT c.oid, n.nspname, c.relname, c.relkind, c.reloptions,
        ${since(10, "c.relispartition", "false")} AS is_partition
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND ${isSelectedSchema(schemas)}
        AND c.oid NOT IN ${ofExtensions("pg_class")}
    ), chosen AS (
      SELECT oid FROM relation WHERE NOT is_partition
    ), attribute AS (
      SELECT attrelid, attnum, attname, atttypid, atttypmod, attnotnull, attndims, attcollation,
        ${since(10, "attidentity", `''::"char"`)} AS identity,
        ${since(12, "attgenerated", `''::"char"`)} AS generated
      FROM pg_attribute
      WHERE attnum > 0 AND NOT attisdropped AND attrelid IN (SELECT oid FROM chosen)
    ), key AS (
      SELECT oid, conrelid, conname, contype, conkey, condeferrable, condeferred, conindid,
        confrelid, confkey, confdeltype, confupdtype, confmatchtype, convalidated,
        ${since(15, "confdelsetcols", "NULL::int2[]")} AS set_positions,
        ${since(18, "conenforced", "true")} AS enforced, ${since(18, "conperiod", "false")} AS temporal
      FROM pg_constraint
      WHERE contype IN ('p', 'u', 'f', 'x') AND conrelid IN (SELECT oid FROM chosen)
        -- A key to a partitioned table is repeated for each partition; keep only the parent's.
        AND ${since(11, "conparentid = 0", "true")}
    )
    SELECT ${lists.join(",\n")}`;
}

function listsOf(since: Since): Lists {
  const ofColumn = { table: "attrelid::int8", position: "attnum" };
  const ofType = { type_oid: "atttypid::int8", modifier: "atttypmod" };
  const keyParts = "pg_catalog.array_length(indoption::int2[], 1)";
  const nullsNotDistinct = since(15, "indnullsnotdistinct", "false");
  return {
    tables: [
      {
        oid: "oid::int8",
        schema: "nspname",
        name: "relname",
        kind: "relkind",
        definition: "CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(oid) END",
        partition_by: `CASE WHEN relkind = 'p' THEN ${since(10, "pg_get_partkeydef(oid)", "''")} END`,
        parent: "inhparent::int8",
        options: "CASE WHEN relkind IN ('v', 'm') THEN reloptions END",
        // The bits are those of INSERT and UPDATE.
        has_triggers: `relkind <> 'v' AND oid IN
          (SELECT tgrelid FROM pg_trigger WHERE NOT tgisinternal AND tgtype & 20 <> 0)`,
        commands: "CASE WHEN relkind = 'v' THEN pg_relation_is_updatable(oid, true) END",
      },
      "relation LEFT JOIN pg_inherits ON inhrelid = oid AND is_partition",
    ],
    columns: [{ ...ofColumn, name: "attname", ...ofType, not_null: "attnotnull" }, "attribute"],
    columnDetails: [
      {
        ...ofColumn,
        dimensions: "attndims",
        identity: "identity",
        generated: "generated",
        collation: `(SELECT collname FROM pg_collation o, pg_type t
          WHERE o.oid = attcollation AND t.oid = atttypid AND attcollation <> t.typcollation)`,
      },
      // 100 is the oid of the database's default collation.
      "attribute WHERE attndims > 1 OR identity <> '' OR generated <> '' OR attcollation NOT IN (0, 100)",
    ],
    spellings: [
      { ...ofType, spelling: "format_type(atttypid, atttypmod)" },
      "(SELECT DISTINCT atttypid, atttypmod FROM attribute) used",
    ],
    expressions: [
      {
        table: "adrelid::int8",
        position: "adnum",
        // Naming the table opens and locks it, which only a computed column's SQL needs.
        sql: `pg_get_expr(adbin, CASE
          WHEN adrelid IN (SELECT attrelid FROM attribute WHERE generated <> '') THEN adrelid ELSE 0 END)`,
      },
      "pg_attrdef WHERE adrelid IN (SELECT oid FROM chosen)",
    ],
    unvalidatedNotNulls: [
      { table: "conrelid::int8", position: "conkey[1]" },
      "pg_constraint WHERE contype = 'n' AND NOT convalidated AND conrelid IN (SELECT oid FROM chosen)",
    ],
    writableColumns: [
      ofColumn,
      // A trigger or rule in place of INSERT or UPDATE is handed every column.
      `attribute WHERE CASE WHEN attrelid IN (SELECT oid FROM relation WHERE relkind = 'v') THEN
        attrelid IN (SELECT tgrelid FROM pg_trigger WHERE tgtype & 64 <> 0 AND tgtype & 20 <> 0)
        OR attrelid IN (SELECT ev_class FROM pg_rewrite WHERE is_instead AND ev_type IN ('2', '3'))
        OR pg_column_is_updatable(attrelid, attnum, true) END`,
    ],
    sequences: [
      {
        schema: "nspname",
        name: "relname",
        sql_name: "c.oid::regclass::text",
        table: "refobjid::int8",
        position: "refobjsubid",
        is_identity: "deptype = 'i'",
        type: since(10, "format_type(seqtypid, NULL)", "''::text"),
        start: since(10, "seqstart::text", "''::text"),
        increment: since(10, "seqincrement::text", "''::text"),
        min: since(10, "seqmin::text", "''::text"),
        max: since(10, "seqmax::text", "''::text"),
        cache: since(10, "seqcache::text", "''::text"),
        cycles: since(10, "seqcycle", "false"),
      },
      `pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        ${since(10, "JOIN pg_sequence ON seqrelid = c.oid", "")}
        LEFT JOIN pg_depend ON objid = c.oid AND classid = 'pg_class'::regclass
          AND refclassid = 'pg_class'::regclass AND deptype IN ('a', 'i')
        WHERE relkind = 'S' AND ${isUserSchema}`,
    ],
    parents: [
      { table: "inhrelid::int8", order: "inhseqno", schema: "nspname", name: "relname" },
      `pg_inherits JOIN pg_class c ON c.oid = inhparent JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE inhrelid IN (SELECT oid FROM chosen)`,
    ],
    comments: [
      { table: "objoid::int8", position: "objsubid", text: "description" },
      "pg_description WHERE classoid = 'pg_class'::regclass AND objoid IN (SELECT oid FROM chosen)",
    ],
    keys: [
      {
        table: "conrelid::int8",
        name: "conname",
        kind: "contype",
        positions: "conkey",
        deferrable:
          "CASE WHEN condeferred THEN 'deferred' WHEN condeferrable THEN 'immediate' ELSE '' END",
        target: "confrelid::int8",
        target_positions: "confkey",
        on_delete: "confdeltype",
        on_update: "confupdtype",
        set_positions: "set_positions",
        match_full: "confmatchtype = 'f'",
        validated: "convalidated",
        enforced: "enforced",
        temporal: "temporal",
        index: "conindid::int8",
      },
      "key WHERE contype <> 'x'",
    ],
    outerColumns: [
      { ...ofColumn, schema: "nspname", table_name: "relname", name: "attname" },
      `(SELECT DISTINCT confrelid FROM key WHERE contype = 'f' EXCEPT SELECT oid FROM chosen) target
        JOIN pg_class c ON c.oid = confrelid JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_attribute ON attrelid = c.oid AND attnum > 0`,
    ],
    checks: [
      {
        owner: "greatest(conrelid, contypid)::int8",
        is_domain: "contypid <> 0",
        name: "conname",
        sql: "pg_get_expr(conbin, conrelid)",
        validated: "convalidated",
        enforced: since(18, "conenforced", "true"),
        no_inherit: "connoinherit",
      },
      `pg_constraint WHERE contype = 'c'
        AND (contypid <> 0 OR conrelid IN (SELECT oid FROM chosen))`,
    ],
    exclusions: [
      { table: "conrelid::int8", name: "conname", sql: "pg_get_constraintdef(oid)" },
      "key WHERE contype = 'x'",
    ],
    indexes: [
      {
        oid: "indexrelid::int8",
        table: "indrelid::int8",
        name: "c.relname",
        method: "m.amname",
        unique: "indisunique",
        valid: "indisvalid",
        positions: "indkey::int2[]",
        options: "indoption::int2[]",
        operator_classes: "indclass::oid[]::int8[]",
        expressions: "pg_get_expr(indexprs, indrelid)",
        condition: "pg_get_expr(indpred, indrelid)",
        has_sql: "indexprs IS NOT NULL OR indpred IS NOT NULL",
        definition: `CASE WHEN NOT indcollation::oid[] <@ '{0,100}'
          OR indrelid IN (SELECT attrelid FROM attribute WHERE attcollation NOT IN (0, 100))
          THEN pg_get_indexdef(indexrelid) END`,
      },
      `pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am m ON m.oid = c.relam
        WHERE NOT indisprimary AND indrelid IN (SELECT oid FROM chosen)
          AND indexrelid NOT IN (SELECT conindid FROM key WHERE contype IN ('u', 'x'))`,
    ],
    indexSettings: [
      {
        oid: "indexrelid::int8",
        included: `(indkey::int2[])[${keyParts}:indnatts]`,
        nulls_not_distinct: nullsNotDistinct,
        options: "c.reloptions",
        comment: "description",
      },
      `pg_index JOIN pg_class c ON c.oid = indexrelid
        LEFT JOIN pg_description ON classoid = 'pg_class'::regclass AND objoid = indexrelid
        WHERE indrelid IN (SELECT oid FROM chosen) AND (${keyParts} < indnatts OR ${nullsNotDistinct}
          OR c.reloptions IS NOT NULL OR description IS NOT NULL)`,
    ],
    operatorClasses: [{ oid: "oid::int8", name: "opcname" }, "pg_opclass WHERE NOT opcdefault"],
    userTypes: [
      {
        oid: "t.oid::int8",
        array_oid: "t.typarray::int8",
        schema: "n.nspname",
        name: "t.typname",
        labels: `CASE WHEN t.typtype = 'e' THEN coalesce(e.labels, '[]') END`,
        base_oid: "t.typbasetype::int8",
        base: "format_type(t.typbasetype, t.typtypmod)",
        dimensions: "t.typndims",
        not_null: "t.typnotnull",
        expression: "pg_get_expr(t.typdefaultbin, 0)",
        collation: `CASE WHEN t.typcollation <> 0 THEN (SELECT collname FROM pg_collation o, pg_type b
          WHERE o.oid = t.typcollation AND b.oid = t.typbasetype AND b.typcollation <> o.oid) END`,
        comment: "d.description",
        builtin: `NOT (${isUserSchema}) OR t.oid IN ${ofExtensions("pg_type")}`,
      },
      `pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
        LEFT JOIN pg_description d ON d.classoid = 'pg_type'::regclass AND d.objoid = t.oid
        LEFT JOIN (
          SELECT enumtypid, pg_catalog.json_agg(enumlabel ORDER BY enumsortorder) AS labels
          FROM pg_enum GROUP BY enumtypid
        ) e ON e.enumtypid = t.oid
        WHERE t.typtype IN ('e', 'd')`,
    ],
    collations: [
      { name: "collname", sql: collationSql(since) },
      "pg_collation WHERE collnamespace IN (SELECT oid FROM pg_namespace WHERE nspname = 'public')",
    ],
    customTypes: [
      {
        schema: "n.nspname",
        name: "t.typname",
        sql: `CASE WHEN t.typtype = 'r' THEN ${rangeSql(since)} ELSE ${compositeSql} END`,
      },
      `pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
        WHERE (t.typtype = 'r' OR t.typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c'))
          AND ${isUserSchema} AND t.oid NOT IN ${ofExtensions("pg_type")}`,
    ],
  };
}

/**
 * The present names of the tables and columns that were renamed or dropped since the snapshot.
 * Only a row with an `xmax` can have been, and the function looks past the snapshot.
 */
export const changedNamesQuery = `
  SELECT present FROM (
    SELECT past, (
      SELECT object_names[pg_catalog.array_upper(object_names, 1)]
      FROM pg_identify_object_as_address('pg_class'::regclass, oid, position)
    ) AS present
    FROM (
      SELECT oid, 0 AS position, relname AS past FROM pg_class
      WHERE NOT xmax = '0' AND relpersistence <> 't' AND relkind IN ('r', 'p', 'v', 'm', 'f', 'S')
      UNION ALL
      SELECT attrelid, attnum, attname FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
      WHERE NOT pg_attribute.xmax = '0' AND attnum > 0
        AND relpersistence <> 't' AND relkind IN ('r', 'p', 'v', 'm', 'f')
    ) touched
  ) names WHERE present IS DISTINCT FROM past`;
