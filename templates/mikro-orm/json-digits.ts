import { raw } from "@mikro-orm/core";
import { extend, nameOf, propertiesOf, wrapMethod, type Install } from "./extension";
import { numbersIn, changedAmong } from "./json-numbers";
import { rowCondition } from "./keys";
import type { ChangeSet, Orm } from "./orm-model";
import { beforeWriting, type WriteOptions } from "./persister";

/** For JSON columns. Loading rounds a long number in one, so a change that would store that throws. */
export function guardJsonNumbers(schema: { meta: object }, names: string[]): void {
  for (const name of names) Object.assign(propertiesOf(schema)[name]!, { isDocument: true });
  extend(schema, guardedNumbers);
}

type UpdateArgs = [changeSets: ChangeSet[], isBatched: boolean, WriteOptions, isGrouped?: boolean];

const guardedNumbers: Install = (orm) =>
  beforeWriting((persister) =>
    wrapMethod(persister, "executeUpdates", async (update, ...args: UpdateArgs) => {
      const [changeSets, , options, isGrouped] = args;
      for (const changeSet of isGrouped ? [] : changeSets) await check(changeSet, options, orm);
      await update(...args);
    }),
  );

async function check(changeSet: ChangeSet, { ctx }: WriteOptions, orm: Orm): Promise<void> {
  const { entity, meta, payload, originalEntity = {} } = changeSet;
  for (const { name, fieldNames } of meta.props.filter((field) => "isDocument" in field)) {
    const numbers = name in payload && originalEntity[name] !== null ? numbersIn(entity[name]) : [];
    if (numbers.length === 0) continue;
    const rows = await orm.driver
      .createQueryBuilder(nameOf(meta), ctx, "write", false)
      .select(raw(`concat(${orm.platform.quoteIdentifier(fieldNames[0]!)}, '') as stored_text`))
      .where(rowCondition(meta, originalEntity))
      .execute("all", false);
    const changed = changedAmong(numbers, String(rows.map((row) => row["stored_text"])));
    if (changed !== undefined)
      throw new RangeError(
        `${meta.className}.${name} holds the number ${changed}, which saving would alter. Change it with SQL.`,
      );
  }
}
