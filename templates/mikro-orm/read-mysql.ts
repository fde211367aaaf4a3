import { wrapMethod } from "./extension";
import { expectInternals } from "./internals";
import type { Listed, Reader } from "./schema-model";

const versioned = `select table_name as table_name, null as schema_name, table_comment as table_comment, table_collation as table_collation
  from information_schema.tables where table_schema = database() and table_type = 'SYSTEM VERSIONED'`;

const columns = `select table_name as table_name, column_name as name, column_type as type, column_default as value,
    generation_expression as expression, extra as extra, collation_name as collation, version() like '%MariaDB%' as is_maria
  from information_schema.columns where table_schema = database()`;

const jsonChecks = `select table_name as table_name, constraint_name as name, check_clause as expression
  from information_schema.check_constraints where constraint_schema = database() and check_clause like 'json_valid(%' and level = 'Table'`;

/** MariaDB names it before a sequence. */
const ownDatabase = /(?<=^nextval\()`[^`]*`\./;

/** A display width, and MariaDB's note that a column is compressed. */
const unsaid = /(?<=^\w*int|^year)\(\d+\)| \/\*M?!\d+ COMPRESSED\*\/$/;

type Row = Listed &
  Record<"name" | "type" | "extra", string> &
  Record<"value" | "expression" | "collation", string | null> & { is_maria: number };

/** MikroORM overlooks a table with system versioning, and rewords types and defaults. */
export const readMysql: Reader = async ({ schema, listed, isGenerated, query, load, helper }) => {
  quoteViewNames(helper);
  // It throws on a comma in a label. The labels are compared as part of the exact type.
  const readEnums = Object.getPrototypeOf(helper).getAllEnumDefinitions as (
    ...args: unknown[]
  ) => unknown;
  expectInternals(helper, "getAllEnumDefinitions");
  helper["getAllEnumDefinitions"] = (connection, tables: Listed[], ...rest) => {
    const others = tables.filter(({ table_name }) => !isGenerated(table_name));
    return others.length > 0 ? readEnums.call(helper, connection, others, ...rest) : {};
  };
  const overlooked = (await query<Listed>(versioned)).filter(({ table_name }) =>
    isGenerated(table_name),
  );
  await load([
    ...listed,
    ...overlooked.filter((row) => !listed.some((at) => at.table_name === row.table_name)),
  ]);

  const own = new Map(
    schema
      .getTables()
      .filter(({ name }) => isGenerated(name))
      .map((at) => [at.name, at]),
  );
  const rows = await query<Row>(columns);
  const isMaria = Number(rows[0]?.is_maria) > 0;
  for (const { table_name, name, type, expression, extra, ...row } of rows) {
    // MySQL reports labels that are bytes without a collation, and their default in hexadecimal.
    const isBytes = /^(enum|set)\(/.test(type) && row.collation === null;
    const value = isBytes && row.value ? textOf(row.value) : row.value;
    const column = own
      .get(table_name)
      ?.getColumns()
      .find((at) => at.name === name);
    if (!column) continue;
    const isSql =
      isMaria || value === null || /default_generated/i.test(extra) || /^(b'|0x)/.test(value);
    const storage = /stored|persistent/i.test(extra) ? "stored" : "virtual";
    const isPeriod = /^row (start|end)$/i.test(expression ?? "");
    // The engine adds the end of the period to each key.
    for (const index of /^row end$/i.test(expression ?? "")
      ? (own.get(table_name)?.getIndexes() ?? [])
      : []) {
      if (index.unique && index.columnNames.at(-1) === name) index.columnNames.pop();
    }
    // The catalog cuts bytes off at a zero, or shows them as text.
    column.hasUnreadableDefault = /binary|blob/.test(type) && /^('.|0x)/s.test(value ?? "");
    if (isBytes) column.collation = "binary";
    column.exact = {
      autoincrement: /auto_increment/i.test(extra),
      extra:
        [/on update \w+(\(\d\))?/i, /invisible/i]
          .flatMap((part) => part.exec(extra)?.[0] ?? [])
          .join(" ") || undefined,
      type: /zerofill/.test(type) ? type : type.replace(unsaid, ""),
      default: isSql
        ? value && decoded(value).replace(ownDatabase, "")
        : `'${value.replaceAll("'", "''")}'`,
      generated: expression && !isPeriod ? `${decoded(expression)} ${storage}` : undefined,
    };
  }
  // MikroORM leaves these out, and takes their columns for JSON.
  for (const { table_name, name, expression } of isMaria ? await query<Row>(jsonChecks) : []) {
    const checks = own.get(table_name)?.getChecks();
    if (!checks?.some((check) => check.name === name))
      checks?.push({ name, expression: expression ?? "" });
  }
  for (const check of [...own.values()].flatMap((table) => table.getChecks()))
    check.expression = decoded(check.expression);
};

const patched = new WeakSet<object>();

type Execute = (sql: string, ...rest: unknown[]) => unknown;

/** Version 7 pastes a view's name between quotes as it stands. */
function quoteViewNames(helper: object): void {
  if (patched.has(helper) || !("loadViews" in helper)) return;
  patched.add(helper);
  wrapMethod(
    helper,
    "loadViews",
    (load, schema, connection: { execute: Execute }, ...rest: unknown[]) => {
      const pasted = /(?<=^show create view `).*(?=`$)/s;
      const execute: Execute = (sql, ...others) =>
        connection.execute(
          sql.replace(pasted, (name) => name.replaceAll("`", "``")),
          ...others,
        );
      return load(schema, Object.assign(Object.create(connection), { execute }), ...rest);
    },
  );
}

/** MySQL takes the bytes of an expression for Latin-1. */
function decoded(sql: string): string {
  try {
    return decodeURIComponent(
      sql.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    );
  } catch {
    return sql;
  }
}

function textOf(hex: string): string {
  const pairs = /^0x/.test(hex) ? (hex.slice(2).match(/../g) ?? []) : undefined;
  return pairs ? new TextDecoder().decode(Uint8Array.from(pairs, (at) => parseInt(at, 16))) : hex;
}
