import { keyOf } from "../../schema/names";
import type { Schema, Table } from "../../schema/types";
import { indexBy } from "../../support/collections";
import type { EntityDraft } from "./draft";

/** PostgreSQL's INHERITS passes on a key's columns but not the key, which still names the rows. */
export function inheritKeys(drafts: readonly EntityDraft[], { tables }: Schema): void {
  const keyless = drafts.filter(
    ({ table, primaryKey }) => table.inherits && primaryKey.length === 0,
  );
  if (keyless.length === 0) return;
  const byName = indexBy(tables, keyOf);

  function keyAbove({ inherits = [] }: Table): readonly string[] | undefined {
    return inherits
      .flatMap((name) => byName.get(keyOf(name)) ?? [])
      .map((parent) => parent.primaryKey?.columns ?? keyAbove(parent))
      .find((columns) => columns !== undefined);
  }

  for (const draft of keyless) draft.primaryKey = keyAbove(draft.table) ?? [];
}
