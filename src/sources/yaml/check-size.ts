import { heapLimitBytes, limits, outOfMemory } from "../../support/limits";
import type { MixinInput, TableInput } from "./definition";
import { listOf, type Placed } from "./place";

/** The least that a column or key takes on its way through the Model and a target. */
const bytesEach = 2000;

/** Before the mixins are expanded: like aliases, they let a small file stand for a huge schema. */
export function checkSize(
  tables: readonly Placed<TableInput>[],
  mixins: ReadonlyMap<string, Placed<MixinInput>>,
): void {
  let total = 0;
  for (const { value, place } of tables) {
    total += sizeOf(value);
    for (const name of listOf(value.mixins)) total += sizeOf(mixins.get(name)?.value ?? {});
    if (total <= limits.columnsAndKeys) continue;
    const limit = `${limits.columnsAndKeys / 1e6} million columns and keys`;
    place.refuse(`with this table the schema has more than the limit of ${limit}.`);
  }
  if (total * bytesEach <= heapLimitBytes()) return;
  tables[0]?.place.root.refuse(outOfMemory.message, outOfMemory.hint);
}

function sizeOf({ columns = [], uniques, foreignKeys, indexes, checks }: MixinInput): number {
  const keys = [uniques, foreignKeys, indexes, checks].map((list) => list?.length ?? 0);
  return keys.reduce(
    (sum, count) => sum + count,
    "size" in columns ? columns.size : columns.length,
  );
}
