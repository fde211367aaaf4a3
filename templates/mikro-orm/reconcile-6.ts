import { expectInternals } from "./internals";
import type { Check, Generator } from "./schema-model";

const statement = /(?:'[^']*'|"[^"]*"|`[^`]*`|[^;'"`])+/g;

/** Version 6 writes some statements that no database takes. Those that it gets right stay as they are. */
export function patchVersion6(generator: Generator, isFirst: boolean): void {
  const { helper, em } = generator;
  expectInternals(helper, "createCheck");
  type Create = (table: unknown, check: Check) => unknown;
  const create = (helper["createCheck"] as Create).bind(helper);
  helper["createCheck"] = ((table, check) => {
    const name = /^["`]/.test(check.name)
      ? check.name
      : em.getPlatform().quoteIdentifier(check.name);
    return create(table, { ...check, name });
  }) satisfies Create;
  if (!isFirst) return;

  const prototype = Object.getPrototypeOf(generator) as Generator;
  const { execute } = prototype;
  prototype.execute = async function (given, options) {
    // It quotes a table's comment twice if that has a backslash.
    const sql = given.replace(/^(comment on table .* is )' E'/gm, "$1E'");
    // For SQLite it takes each line for a statement.
    const hasLongOne =
      !this.em.getPlatform().supportsMultipleStatements() && /[^;\s]\s*\n\s*\S/.test(sql);
    if (!hasLongOne) return execute.call(this, sql, options);
    for (const one of sql.match(statement) ?? [])
      if (one.trim()) await this.em.getConnection().execute(one);
  };
}
