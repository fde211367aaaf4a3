// MikroORM writes the rows of a flush in one statement, as if each gave the same columns.
import { extend, wrapMethod, type Install } from "./extension";
import type { ChangeSet } from "./orm-model";
import { beforeWriting, type InsertArgs, type WriteOptions } from "./persister";

/** A new row that leaves a column to the database would not learn its value, and in SQLite get NULL. */
export function insertAlike(schema: { meta: object }): void {
  extend(schema, likeInserts);
}

/** A column that one row changes would be assigned in all, which fires triggers, stops ON UPDATE and checks old values anew. */
export function updateAlike(schema: { meta: object }): void {
  extend(schema, likeUpdates);
}

const likeInserts: Install = (_, has) =>
  beforeWriting((persister) =>
    wrapMethod(persister, "executeInserts", async (insert, ...args: InsertArgs) => {
      const [changeSets, options, isGrouped] = args;
      if (!isGrouped || !has(changeSets[0]?.meta)) return void (await insert(...args));
      for (const run of runsOf(changeSets, leftOut)) await insert(run, options, true);
    }),
  );

function leftOut({ meta, payload }: ChangeSet): string {
  const supplied = meta.props.filter((at) => at.autoincrement || at.defaultRaw || at.generated);
  return String(supplied.map(({ name }) => name).filter((name) => !(name in payload)));
}

export const columnsOf = ({ payload }: ChangeSet): string => String(Object.keys(payload).sort());

/** The rows stay in their order, as one may refer to another. */
export function runsOf<Row>(rows: Row[], kindOf: (row: Row) => unknown): Row[][] {
  const kinds = rows.map((row) => kindOf(row));
  const runs: Row[][] = [];
  for (const [at, row] of rows.entries())
    if (at > 0 && kinds[at] === kinds[at - 1]) runs[runs.length - 1]!.push(row);
    else runs.push([row]);
  return runs;
}

type UpdateArgs = [ChangeSet[], isBatched: boolean, options: WriteOptions, isGrouped?: boolean];

const likeUpdates: Install = (_, has) =>
  beforeWriting((persister) =>
    wrapMethod(persister, "executeUpdates", async (update, ...args: UpdateArgs) => {
      const [changeSets, isBatched, options, isGrouped] = args;
      if (!isGrouped || !has(changeSets[0]?.meta)) return void (await update(...args));
      // Rows that swap the values of a deferrable key must stay in one statement.
      const kinds = changeSets.map(columnsOf);
      for (const kind of new Set(kinds)) {
        const alike = changeSets.filter((_, at) => kinds[at] === kind);
        await update(alike, isBatched, options, true);
      }
    }),
  );
