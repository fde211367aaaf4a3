// From the functions that pg_dump itself calls, so that it works on PGlite and on any version.
import pg from "pg";

const isOwn = (catalog: string, alias: string, namespace: string) => `
  ${alias}.${namespace} IN (SELECT oid FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)')
  AND ${alias}.oid NOT IN (SELECT objid FROM pg_depend WHERE classid = '${catalog}'::regclass AND deptype = 'e')`;

const collation = (oid: string) => `' COLLATE ' || nullif(${oid}, 0)::regcollation`;
const sorted = (list: string) =>
  `(SELECT string_agg(item, ', ' ORDER BY item) FROM unnest(${list}) item)`;

const none = "NULL, NULL, false";

const query = `
  WITH rel AS (
    SELECT c.*, c.oid::regclass::text AS label FROM pg_class c
    WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT relispartition AND ${isOwn("pg_class", "c", "relnamespace")}
  ), typ AS (
    SELECT t.*, t.oid::regtype::text AS label FROM pg_type t
    WHERE ${isOwn("pg_type", "t", "typnamespace")}
  )
  SELECT concat(label, ': kind ', relkind, ' PARTITION BY ' || pg_get_partkeydef(oid),
    CASE WHEN relkind IN ('v', 'm') THEN concat(' WITH ' || ${sorted("reloptions")}, ' AS ', pg_get_viewdef(oid)) END,
    ' COMMENT ' || obj_description(oid, 'pg_class')) AS line,
    NULL::text AS expression, NULL::text AS type, false AS overrides
  FROM rel
  UNION ALL
  SELECT concat(label, ': ', CASE WHEN c.relispartition THEN 'partition ' ELSE 'parent ' || inhseqno || ' ' END,
    CASE WHEN c.relispartition THEN inhrelid ELSE inhparent END::regclass), ${none}
  FROM pg_inherits JOIN pg_class c ON c.oid = inhrelid
    JOIN rel ON rel.oid = CASE WHEN c.relispartition THEN inhparent ELSE inhrelid END
  UNION ALL
  SELECT concat(label, ': column ', row_number() OVER (PARTITION BY attrelid ORDER BY attnum), ' ',
    quote_ident(attname), ' ', format_type(atttypid, atttypmod), ${collation("attcollation")},
    CASE WHEN attnotnull THEN ' NOT NULL' END, ' IDENTITY ' || nullif(attidentity::text, ''),
    ' GENERATED ' || nullif(attgenerated::text, ''),
    ' COMMENT ' || col_description(attrelid, attnum)),
    pg_get_expr(adbin, adrelid), format_type(atttypid, atttypmod), t.typdefaultbin IS NOT NULL
  FROM rel JOIN pg_attribute ON attrelid = rel.oid AND attnum > 0 AND NOT attisdropped
    JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  UNION ALL
  SELECT concat(label, ': constraint ', CASE WHEN contype <> 'n' THEN quote_ident(conname) || ' ' END,
    pg_get_constraintdef(k.oid)), ${none}
  FROM pg_constraint k JOIN (SELECT oid, label FROM rel UNION ALL SELECT oid, label FROM typ) owner
    ON owner.oid = greatest(conrelid, contypid)
  WHERE conparentid = 0 AND contype <> 't'
  UNION ALL
  SELECT concat(label, ': ', regexp_replace(pg_get_indexdef(indexrelid), ' WITH [(][a-z_]+=[^()]*[)]', ''),
    ' WITH ' || ${sorted("i.reloptions")}, ' COMMENT ' || obj_description(indexrelid, 'pg_class')), ${none}
  FROM rel JOIN pg_index ON indrelid = rel.oid JOIN pg_class i ON i.oid = indexrelid
  UNION ALL
  SELECT concat(label, ': ', CASE WHEN typtype = 'e' THEN 'enum ' ELSE 'domain ' || format_type(typbasetype, typtypmod) END,
    (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = typ.oid),
    ${collation("typcollation")}, CASE WHEN typnotnull THEN ' NOT NULL' END,
    ' COMMENT ' || obj_description(oid, 'pg_type')),
    pg_get_expr(typdefaultbin, 0), format_type(typbasetype, typtypmod), false
  FROM typ WHERE typtype IN ('e', 'd')
  UNION ALL
  SELECT concat_ws(' ', label || ': attribute', row_number() OVER (PARTITION BY attrelid ORDER BY attnum),
    attname, format_type(atttypid, atttypmod), attcollation::regcollation), ${none}
  FROM typ JOIN pg_class c ON c.oid = typrelid AND relkind = 'c'
    JOIN pg_attribute ON attrelid = typrelid AND NOT attisdropped
  UNION ALL
  SELECT concat_ws(' ', label || ': range', rngsubtype::regtype, rngcollation::regcollation,
    rngmultitypid::regtype, rngsubdiff, opcname), ${none}
  FROM typ JOIN pg_range ON rngtypid = typ.oid JOIN pg_opclass o ON o.oid = rngsubopc
  UNION ALL
  SELECT concat(oid::regcollation, ': collation ', to_jsonb(o) - '{oid,collowner,collnamespace,collversion}'::text[]), ${none}
  FROM pg_collation o WHERE oid IN (SELECT refobjid FROM pg_depend WHERE refclassid = 'pg_collation'::regclass)
  UNION ALL
  -- The sequences of identities, whose names nothing uses, and those that a default draws from.
  SELECT concat_ws(' ', coalesce(label, seqrelid::regclass::text) || ': sequence',
    CASE WHEN deptype IS DISTINCT FROM 'i' THEN seqrelid::regclass END, 'of ' || quote_ident(attname),
    seqtypid::regtype, seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle), ${none}
  FROM pg_sequence
    LEFT JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = seqrelid AND deptype IN ('a', 'i')
    LEFT JOIN rel ON rel.oid = refobjid LEFT JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
  WHERE deptype = 'i' OR seqrelid IN (
    SELECT refobjid FROM pg_depend WHERE classid IN ('pg_attrdef'::regclass, 'pg_type'::regclass))`;

interface Row {
  line: string;
  expression: string | null;
  type: string;
  /** Whether the column's domain has a default. */
  overrides: boolean;
}

const cast = String.raw`::(?:"(?:[^"]|"")*"|[\w .]|\([\d,-]+\)|\[\])+`;
const constant = new RegExp(
  String.raw`^[(+ ]*(?:'(?:[^']|'')*'|[\d.]+|true|false|(NULL))(?:\)|${cast})*$`,
);

/** A constant by its value, since `7`, `'7'` and `7::bigint` are one default. */
async function defaultOf({ expression, type, overrides }: Row, client: pg.Client) {
  const match = constant.exec(expression ?? "NULL");
  if (!match || /'::text\)::(date|time)/.test(match[0])) return ` DEFAULT ${expression}`;
  if (match[1]) return expression !== null && overrides ? " DEFAULT NULL" : "";
  // A default may break its domain's check.
  await client.query("SAVEPOINT cast_default");
  return client.query(`SELECT quote_literal((${expression})::${type}) AS value`).then(
    ({ rows }) => ` DEFAULT ${rows[0].value}`,
    () => client.query("ROLLBACK TO cast_default").then(() => ` DEFAULT ${expression}`),
  );
}

export async function dumpPostgres(url: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(
      "BEGIN READ ONLY; SET LOCAL search_path = public; SET LOCAL TimeZone = 'UTC'; SET LOCAL jit = off",
    );
    const lines: string[] = [];
    for (const row of (await client.query<Row>(query)).rows) {
      lines.push(row.line + (await defaultOf(row, client)));
    }
    return lines;
  } finally {
    await client.query("ROLLBACK").finally(() => client.end());
  }
}
