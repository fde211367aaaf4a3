// The catalog has no functions that print these definitions, so its query puts them together.

export type Since = (major: number, sql: string, otherwise: string) => string;

const collateSql = (collation: string, type: string): string => `(
  SELECT quote_ident(collname) FROM pg_collation o, pg_type b
  WHERE o.oid = ${collation} AND b.oid = ${type} AND b.typcollation <> o.oid)`;

export const compositeSql = `(
  SELECT '(' || coalesce(pg_catalog.string_agg(
    quote_ident(attname) || ' ' || format_type(atttypid, atttypmod)
      || coalesce(' COLLATE ' || ${collateSql("attcollation", "atttypid")}, ''), ', ' ORDER BY attnum), '') || ')'
  FROM pg_attribute WHERE attrelid = t.typrelid AND NOT attisdropped)`;

export const rangeSql = (since: Since): string => `(
  SELECT 'RANGE (' || pg_catalog.concat_ws(', ', 'subtype = ' || format_type(rngsubtype, NULL),
    (SELECT 'subtype_opclass = ' || quote_ident(opcname) FROM pg_opclass o WHERE o.oid = rngsubopc AND NOT opcdefault),
    'collation = ' || ${collateSql("rngcollation", "rngsubtype")},
    'subtype_diff = ' || nullif(rngsubdiff::oid, 0)::regproc::text,
    'multirange_type_name = ' || ${since(14, "format_type(rngmultitypid, NULL)", "NULL")}) || ')'
  FROM pg_range WHERE rngtypid = t.oid)`;

export function collationSql(since: Since): string {
  const locale = since(17, "colllocale", since(15, "colliculocale", "collcollate"));
  return `'(' || pg_catalog.concat_ws(', ',
    CASE ${since(10, "collprovider", "'c'::text")}
      WHEN 'i' THEN 'provider = icu, locale = ' || quote_literal(${locale}::text)
      WHEN 'b' THEN 'provider = builtin, locale = ' || quote_literal(${locale}::text)
      ELSE 'lc_collate = ' || quote_literal(collcollate::text) || ', lc_ctype = ' || quote_literal(collctype::text) END,
    ${since(16, "'rules = ' || quote_literal(collicurules)", "NULL")},
    ${since(12, "CASE WHEN NOT collisdeterministic THEN 'deterministic = false' END", "NULL")}) || ')'`;
}
