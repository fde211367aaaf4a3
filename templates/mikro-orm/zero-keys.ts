import { extend, nameOf, wrapMethod, type Install } from "./extension";
import { among, withoutTuples } from "./in-lists";
import { rowCondition } from "./keys";
import type { ChangeSet } from "./orm-model";
import { beforeWriting, type WriteOptions } from "./persister";

/** For a primary key with a date. MySQL refuses a write that compares one with a zero date by `=`. */
export function findZeroDates(schema: { meta: object }): void {
  extend(schema, zeroKeys);
}

type WriteArgs = [changeSets: ChangeSet[], ...rest: unknown[]];

const amongDates = among(/'\d{4}-[^()]*'/);

const zeroKeys: Install = (orm, has) => {
  // Nor does a query, or the removal of a link, find one. An apostrophe within a value has a backslash before it.
  type Format = (sql: string, values: unknown[]) => string;
  wrapMethod(orm.platform, "formatQuery", (format: Format, sql: string, values: unknown[]) => {
    const plain = format(sql, values);
    if (!/^(select|delete)/.test(sql) || !/'\d{4}-(00-\d\d|\d\d-00)/.test(plain)) return plain;
    return format(withoutTuples(sql), values)
      .replace(/(?<=`) = (?='\d{4}-(00-\d\d|\d\d-00)[\d :.]*'(?!'))/g, " like ")
      .replace(amongDates, zerosAsText);
  });
  return beforeWriting((persister) => {
    const conditionOf = ({ entity, meta, originalEntity }: ChangeSet): Record<string, unknown> =>
      rowCondition(meta, originalEntity ?? orm.comparator.prepareEntity(entity));
    const isZero = (at: ChangeSet): boolean =>
      has(at.meta) && Object.values(conditionOf(at)).some((cell) => "$like" in Object(cell));

    wrapMethod(
      persister,
      "executeUpdates",
      async (update, ...[changeSets, isBatched, options, isGrouped]: WriteArgs) => {
        const zeros = isGrouped ? changeSets.filter(isZero) : [];
        for (const changeSet of zeros) {
          const where = conditionOf(changeSet);
          await update(
            [Object.assign(changeSet, { getPrimaryKey: () => where })],
            false,
            options,
            true,
          );
        }
        const others = changeSets.filter((at) => !zeros.includes(at));
        if (others.length > 0) await update(others, isBatched, options, isGrouped);
      },
    );
    wrapMethod(
      persister,
      "executeDeletes",
      async (remove, ...[changeSets, options, isGrouped]: WriteArgs) => {
        const zeros = isGrouped ? changeSets.filter(isZero) : [];
        for (const changeSet of zeros)
          await orm.driver.nativeDelete(
            nameOf(changeSet.meta),
            conditionOf(changeSet),
            options as WriteOptions,
          );
        const others = changeSets.filter((at) => !zeros.includes(at));
        if (others.length > 0) await remove(others, options, isGrouped);
      },
    );
  });
};

function zerosAsText(condition: string, column: string, list: string): string {
  const dates = list.split(", ");
  const zeros = dates.filter((date) => /^'\d{4}-(00-\d\d|\d\d-00)[\d :.]*'$/.test(date));
  if (zeros.length === 0 || !dates.every((date) => /^'[\w :.+-]*'$/.test(date))) return condition;
  const others = dates.filter((date) => !zeros.includes(date));
  return `(cast(${column} as char) in (${zeros.join(", ")}) or ${column} in (${others.join(", ") || "null"}))`;
}
