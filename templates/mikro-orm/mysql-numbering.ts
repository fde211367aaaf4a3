// MikroORM cannot create a numbered column of MySQL's that is not the whole key.
import { wrapMethod } from "./extension";
import type { Column, Generator, Index, Table } from "./schema-model";
import { isMikroOrm6 } from "./version";

export function patchNumbered(generator: Generator): void {
  if (!/mysql|maria/i.test(generator.em.getPlatform().constructor.name)) return;
  (isMikroOrm6 ? numberFirstPart : inlineIndex)(generator);
}

/** Version 6 would create a plain column. */
function numberFirstPart({ helper }: Generator): void {
  wrapMethod(helper, "createTable", (create, table: Table, ...rest: unknown[]) => {
    const [first, second] = table.getIndexes().find((at) => at.primary)?.columnNames ?? [];
    const column = table.getColumns().find((at) => at.name === first && at.autoincrement);
    if (column && second !== undefined && !column.type.endsWith(" auto_increment")) {
      column.type += `${column.unsigned ? " unsigned" : ""} auto_increment`;
      column.unsigned = false;
    }
    return create(table, ...rest);
  });
}

/** Version 7 makes such a column unique. */
function inlineIndex({ helper, em }: Generator): void {
  const quote = (name: string): string => em.getPlatform().quoteIdentifier(name);
  const inlined = new WeakSet<Index>();
  type Args = [column: Column, table: Table, changes?: unknown];
  wrapMethod<string | undefined>(helper, "createTableColumn", (create, ...args: Args) => {
    const [sql, [column, table, changes]] = [create(...args), args];
    if (changes || !sql?.includes(" auto_increment unique")) return sql;
    const plain = sql.replace("increment unique", "increment");
    const indexes = table.getIndexes();
    if (indexes.some((at) => at.primary && at.columnNames[0] === column.name)) return plain;
    // It would take the name of this index, which can serve in its place.
    const index = indexes.find((at) => at.keyName === column.name && !at.expression);
    if (!index) return sql;
    inlined.add(index);
    const key = `key ${quote(index.keyName)} (${index.columnNames.map(quote)})`;
    return `${plain}, ${index.unique ? "unique " : ""}${key}`;
  });
  wrapMethod(helper, "createIndex", (create, index: Index, ...rest: unknown[]) =>
    inlined.has(index) ? "" : create(index, ...rest),
  );
}
