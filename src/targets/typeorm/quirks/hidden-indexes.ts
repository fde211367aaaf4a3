// TypeORM does not see an index that is named like a constraint, even one of another table.
// Needed for TypeORM 0.3 and 1.
import type { Check, Key, Schema } from "../../../schema/types";
import type { SyncPlan } from "../sync-plan";

export function hidingNames({ dialect, tables }: Schema): ReadonlySet<string | undefined> {
  const constraints = tables.flatMap(
    ({ primaryKey, foreignKeys, checks, uniques }): readonly (Key | Check)[] => {
      if (dialect === "postgres") return [primaryKey ?? [], foreignKeys, checks, uniques].flat();
      return dialect === "mysql" ? foreignKeys : [];
    },
  );
  return new Set(constraints.flatMap(({ name }) => name ?? []));
}

/** In MySQL, a unique constraint is an index too. */
export function isHiddenUnique({ name }: Key, { hidingNames, context }: SyncPlan): boolean {
  return context.model.dialect === "mysql" && hidingNames.has(name);
}
