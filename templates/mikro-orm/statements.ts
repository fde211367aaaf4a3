// MikroORM writes and runs some statements in a way that no database takes. Others stay as they are.
import { expectInternals } from "./internals";
import type { Check, Generator } from "./schema-model";
import { isMikroOrm6 } from "./version";

/** Version 6 quotes no check's name. */
export function patchChecks({ helper, em }: Generator): void {
  if (!isMikroOrm6) return;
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

const quoted = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]/g;
const statement = new RegExp(`(?:${quoted.source}|[^;'"\`[])+`, "g");

const isSqlite = ({ em }: Generator): boolean =>
  /sqlite|libsql/i.test(em.getPlatform().constructor.name);

export function patchExecution(prototype: Generator): void {
  const { execute } = prototype;
  prototype.execute = async function (given, options) {
    // Version 6 quotes a table's comment twice if that has a backslash.
    const sql = given.replace(/^(comment on table .* is )' E'/gm, "$1E'");
    // For SQLite it splits a script wrongly at a line's end, and at a quote in a name.
    const isMisread =
      /[^;\s]\s*\n\s*\S|"[^"\n]*'[^"\n]*"|\[[^\]\n]*['"`;][^\]\n]*\]/.test(sql) &&
      !/\btrigger\b|--|\/\*/i.test(sql.replace(quoted, ""));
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
      // Their own table may be skipped.
      ...Object.values(table.getForeignKeys()).flatMap((key) =>
        key.referencedColumnNames.map(String),
      ),
      // Elsewhere, such a dot follows a schema.
      ...Object.values(isSqlite(generator) ? table.getForeignKeys() : {}).map(
        (key) => key.referencedTableName,
      ),
    ]);
  return (
    names
      .filter((name) => name.includes("."))
      // A quote in the name may have been doubled.
      .flatMap((name) => [name, name.split(quote).join(quote + quote)])
      .reduce((text, name) => {
        // Version 7 splits it at the first dot only.
        const splits = [/\./g, /\./].map(
          (dots) => quote + name.replace(dots, `${quote}.${quote}`) + quote,
        );
        return splits.reduce((rest, split) => rest.split(split).join(quote + name + quote), text);
      }, sql)
  );
}
