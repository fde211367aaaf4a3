import { wrapMethod } from "./extension";
import type { Listed, Reader } from "./schema-model";

const tables = `pg_class c join pg_namespace n on n.oid = c.relnamespace and c.relkind in ('r', 'p') and n.nspname !~ '^(pg_|information_schema$)'`;
const names = "n.nspname as schema_name, c.relname as table_name";

const children = `select ${names}, c.relispartition as is_partition, obj_description(c.oid, 'pg_class') as table_comment
  from ${tables} where c.oid in (select inhrelid from pg_inherits)`;

// An entity has the type beneath a domain.
const columns = `with recursive typed as (
    select attrelid, attnum, atttypid as id, atttypmod as size, '' as brackets from pg_attribute where attrelid >= 16384 and attnum > 0
    union all
    select attrelid, attnum, case t.typtype when 'd' then t.typbasetype else e.oid end, greatest(size, t.typtypmod),
      case t.typtype when 'd' then brackets else '[]' end
    from typed join pg_type t on t.oid = id left join pg_type e on e.oid = t.typelem where 'd' in (t.typtype, e.typtype)
  )
  select ${names}, a.attname as name, format_type(id, size) || brackets as type, a.attgenerated::text as storage, coalesce(pg_get_expr(d.adbin, d.adrelid), own.typdefault) as sql,
    (select collname from pg_collation where oid = a.attcollation and oid <> own.typcollation) as collation,
    exists (select from pg_constraint where conrelid = c.oid and contype = 'n' and not convalidated and conkey[1] = a.attnum) as may_hold_nulls
  from ${tables} join pg_attribute a on a.attrelid = c.oid and not a.attisdropped join typed using (attrelid, attnum)
  join pg_type own on own.oid = a.atttypid left join pg_attrdef d on d.adrelid = c.oid and d.adnum = a.attnum join pg_type t on t.oid = id and t.typtype <> 'd' and t.typelem not in (select oid from pg_type where typtype = 'd')`;

const checks = `select ${names}, conname as name, pg_get_expr(conbin, conrelid) as sql from ${tables} join pg_constraint on conrelid = c.oid and contype = 'c'`;

const emptyEnums = `select typname as name, nspname as schema_name from pg_type t join pg_namespace n on n.oid = typnamespace
  where typtype = 'e' and not exists (select from pg_enum where enumtypid = t.oid)`;

type Row = Listed &
  Record<"name" | "type" | "storage" | "sql" | "collation", string> &
  Record<"is_partition" | "may_hold_nulls", boolean>;

/** MikroORM overlooks a table that inherits, and rewords types, defaults and checks beyond recognition. */
export const readPostgres: Reader = async (reading) => {
  const { schema, listed, isGenerated, helper, query, load } = reading;
  skipDottedViews(helper);
  const keyOf = (row: Listed): string => `${row.schema_name}.${row.table_name}`;
  const inheriting = await query<Row>(children);
  const hidden = inheriting.filter(
    (row) => row.is_partition || isGenerated(row.table_name, row.schema_name),
  );
  await load([
    ...listed.filter((row) => !hidden.map(keyOf).includes(keyOf(row))),
    ...hidden.filter((row) => isGenerated(row.table_name, row.schema_name)),
  ]);

  const own = new Map(
    schema
      .getTables()
      .filter((at) => isGenerated(at.name, at.schema))
      .map((at) => [`${at.schema}.${at.name}`, at]),
  );
  for (const row of await query<Row>(columns)) {
    const column = own
      .get(keyOf(row))
      ?.getColumns()
      .find(({ name }) => name === row.name);
    if (!column) continue;
    const storage = row.storage === "s" ? "stored" : "virtual";
    const value = row.storage ? { generated: `${row.sql} ${storage}` } : { default: row.sql };
    // Such a column is created as a plain one, and then given its sequence.
    if (
      column.autoincrement &&
      (column.nullable || row.may_hold_nulls) &&
      /^nextval\('[^()]*\)$/.test(row.sql)
    )
      column.autoincrement = false;
    column.exact = {
      ...value,
      type: shortName(row.type),
      collation: row.collation,
      ...(row.may_hold_nulls && { nullable: true }),
    };
  }
  for (const { name, schema_name } of await query<Row>(emptyEnums)) {
    schema.getNativeEnums()[schema_name === "public" ? name : `${schema_name}.${name}`] ??= {
      name,
      schema: schema_name,
      items: [],
    };
  }
  for (const table of own.values()) {
    const found = table.getChecks();
    found.splice(0, Infinity, ...found.filter(({ expression }) => /^exclude /i.test(expression)));
  }
  for (const row of await query<Row>(checks))
    own.get(keyOf(row))?.getChecks().push({ name: row.name, expression: row.sql });
};

const patched = new WeakSet<object>();

/** Version 7 asks for the indexes of a materialized view that it skips, and splits its name at a dot. */
function skipDottedViews(helper: object): void {
  if (patched.has(helper)) return;
  patched.add(helper);
  wrapMethod(helper, "getAllIndexes", (read, connection, all: Listed[], ...rest: unknown[]) => {
    const tables = all.filter((at) => !`${at.schema_name}${at.table_name}`.includes("."));
    return tables.length > 0 ? read(connection, tables, ...rest) : Promise.resolve({});
  });
}

function shortName(type: string): string {
  return type
    .replace(/^(character|bit) varying/, (_, kind) => (kind === "bit" ? "varbit" : "varchar"))
    .replace(/^character/, "char")
    .replace(
      /(\(\d\))? with(out)? time zone/,
      (_, digits = "", without) => (without ? "" : "tz") + digits,
    );
}
