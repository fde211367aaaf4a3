import type { Listed, Reader } from "./schema-model";

const versioned = `select table_name as table_name, null as schema_name, table_comment as table_comment, table_collation as table_collation
  from information_schema.tables where table_schema = database() and table_type = 'SYSTEM VERSIONED'`;

const columns = `select table_name as table_name, column_name as name, column_type as type, column_default as value,
    generation_expression as expression, extra as extra, version() like '%MariaDB%' as is_maria
  from information_schema.columns where table_schema = database()`;

type Row = Listed &
  Record<"name" | "type" | "extra", string> &
  Record<"value" | "expression", string | null> & { is_maria: number };

/** MikroORM overlooks a table with system versioning, and rewords types and defaults. */
export const readMysql: Reader = async ({ schema, listed, isGenerated, query, load }) => {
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
  for (const { table_name, name, type, value, expression, extra, is_maria } of await query<Row>(
    columns,
  )) {
    const column = own
      .get(table_name)
      ?.getColumns()
      .find((at) => at.name === name);
    if (!column) continue;
    const isSql =
      Number(is_maria) ||
      value === null ||
      /default_generated/i.test(extra) ||
      /^(b'|0x)/.test(value);
    const storage = /stored|persistent/i.test(extra) ? "stored" : "virtual";
    column.exact = {
      type: /zerofill|^tinyint\(1\)$/.test(type)
        ? type
        : type.replace(/(?<=^\w*int|^year)\(\d+\)/, ""),
      default: isSql ? value && decoded(value) : `'${value.replaceAll("'", "''")}'`,
      generated: expression ? `${decoded(expression)} ${storage}` : undefined,
    };
  }
  for (const check of [...own.values()].flatMap((table) => table.getChecks()))
    check.expression = decoded(check.expression);
};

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
