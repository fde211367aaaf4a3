// MikroORM writes and runs some statements in a way that no database takes. Others stay as they are.
import { Utils } from "@mikro-orm/core";
import { wrapMethod } from "./extension";
import { expectInternals } from "./internals";
import type { Check, Column, Generator, Index, Table } from "./schema-model";

/** Version 6 quotes no check's name. */
export function patchChecks({ helper, em }: Generator): void {
  if (!Utils.getORMVersion().startsWith("6.")) return;
  expectInternals(helper, "createCheck");
  type Create = (table: unknown, check: Check) => unknown;
  const create = (helper["createCheck"] as Create).bind(helper);
  helper["createCheck"] = ((table, check) => {
    const name = /^["`]/.test(check.name)
      ? check.name
      : em.getPlatform().quoteIdentifier(check.name);
    return create(table, { ...check, name });
  }) satisfies Create;
}

/** For MySQL's numbered columns that are not the whole key. */
export function patchNumbered(generator: Generator): void {
  if (!/mysql|maria/i.test(generator.em.getPlatform().constructor.name)) return;
  (Utils.getORMVersion().startsWith("6.") ? numberFirstPart : inlineIndex)(generator);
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

const statement = /(?:'[^']*'|"[^"]*"|`[^`]*`|[^;'"`])+/g;

const isSqlite = ({ em }: Generator): boolean =>
  /sqlite|libsql/i.test(em.getPlatform().constructor.name);

export function patchExecution(prototype: Generator): void {
  const { execute } = prototype;
  prototype.execute = async function (given, options) {
    // Version 6 quotes a table's comment twice if that has a backslash.
    const sql = given.replace(/^(comment on table .* is )' E'/gm, "$1E'");
    // For SQLite it splits a script wrongly at a line's end, and at an apostrophe in a name.
    const isMisread =
      /[^;\s]\s*\n\s*\S|"[^"\n]*'[^"\n]*"/.test(sql) &&
      !/\btrigger\b|--|\/\*/i.test(sql.replace(/'[^']*'|"[^"]*"|`[^`]*`/g, ""));
    if (!isSqlite(this) || !isMisread) return execute.call(this, sql, options);
    for (const one of sql.match(statement) ?? [])
      if (one.trim()) await this.em.getConnection().execute(one);
  };
}

/** It takes the dot in the name of a column or constraint for the end of a name. */
export function patchDots(prototype: Generator): void {
  for (const method of [
    "getCreateSchemaSQL",
    "getUpdateSchemaSQL",
    "getUpdateSchemaMigrationSQL",
  ]) {
    expectInternals(prototype, method);
    const original = Reflect.get(prototype, method) as (...args: unknown[]) => Promise<unknown>;
    Reflect.set(prototype, method, async function (this: Generator, ...args: unknown[]) {
      const sql = await original.apply(this, args);
      if (typeof sql === "string") return withDots(sql, this);
      const scripts = Object.entries(sql as Record<string, string>);
      return Object.fromEntries(scripts.map(([way, text]) => [way, withDots(text, this)]));
    });
  }
}

function withDots(sql: string, generator: Generator): string {
  const quote = generator.em.getPlatform().quoteIdentifier("x").charAt(0);
  const names = generator
    .getTargetSchema()
    .getTables()
    .flatMap((table) => [
      ...[...table.getColumns(), ...table.getChecks()].map(({ name }) => name),
      ...table.getIndexes().map(({ keyName }) => keyName),
      ...Object.keys(table.getForeignKeys()),
      // Elsewhere, such a dot follows a schema.
      ...Object.values(isSqlite(generator) ? table.getForeignKeys() : {}).map(
        (key) => key.referencedTableName,
      ),
    ]);
  return names
    .filter((name) => name.includes("."))
    .reduce((text, name) => {
      // Version 7 splits it at the first dot only.
      const splits = [/\./g, /\./].map(
        (dots) => quote + name.replace(dots, `${quote}.${quote}`) + quote,
      );
      return splits.reduce((rest, split) => rest.split(split).join(quote + name + quote), text);
    }, sql);
}
