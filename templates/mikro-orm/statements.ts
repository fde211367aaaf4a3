// MikroORM writes and runs some statements in a way that no database takes. Others stay as they are.
import { Utils } from "@mikro-orm/core";
import { expectInternals } from "./internals";
import type { Check, Generator } from "./schema-model";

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

const statement = /(?:'[^']*'|"[^"]*"|`[^`]*`|[^;'"`])+/g;

export function patchExecution(prototype: Generator): void {
  const { execute } = prototype;
  prototype.execute = async function (given, options) {
    // Version 6 quotes a table's comment twice if that has a backslash.
    const sql = given.replace(/^(comment on table .* is )' E'/gm, "$1E'");
    // For SQLite it splits a script wrongly at a line's end, and at an apostrophe in a name.
    const isSqlite = /sqlite|libsql/i.test(this.em.getPlatform().constructor.name);
    const isMisread =
      /[^;\s]\s*\n\s*\S|"[^"\n]*'[^"\n]*"/.test(sql) &&
      !/\btrigger\b|--|\/\*/i.test(sql.replace(/'[^']*'|"[^"]*"|`[^`]*`/g, ""));
    if (!isSqlite || !isMisread) return execute.call(this, sql, options);
    for (const one of sql.match(statement) ?? [])
      if (one.trim()) await this.em.getConnection().execute(one);
  };
}
