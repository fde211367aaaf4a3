import { groupBy } from "../../support/collections";
import { fieldFor, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import { nounOf, withoutId } from "../naming/role";
import { flatten, splitWords } from "../naming/words";
import { areComparable, declarationsOf } from "./declared-links";
import type { Link } from "./links";

/** Links each free column named `<table>_id` to that table, if one table fits in name and type. */
export function inferLinks(known: readonly Link[], roster: Roster): Link[] {
  const linksOf = groupBy(known, (link) => link.owner);
  const targets = groupBy(
    roster.drafts.filter(
      (draft) => draft.primaryKey.length === 1 && roster.ofTable(draft.table) === draft,
    ),
    (draft) => nounOf(splitWords(draft.table.name)),
  );

  return roster.drafts.flatMap((owner) => {
    const taken = takenColumns(owner, linksOf.get(owner) ?? []);
    return owner.fields.flatMap(({ column }): Link[] => {
      const words = splitWords(column.name);
      const stem = withoutId(words);
      if (taken.has(column.name) || flatten(stem) === flatten(words)) return [];
      const named = targets.get(nounOf(stem)) ?? [];
      const nearby = named.filter(({ table }) => table.schema === owner.table.schema);
      const [target, rival] = nearby.length > 0 ? nearby : named;
      const key = target && fieldFor(target, target.primaryKey[0] ?? "")?.column;
      if (!target || rival || !key || key === column || !areComparable(column.type, key.type))
        return [];
      return [
        {
          owner,
          columns: [column.name],
          target,
          referencedColumns: target.primaryKey,
          origin: "inferred",
        },
      ];
    });
  });
}

function takenColumns(owner: EntityDraft, links: readonly Link[]): Set<string> {
  return new Set([
    ...[...links, ...owner.table.foreignKeys].flatMap((key) => key.columns),
    ...declarationsOf([owner], "polymorphic").flatMap(
      ({ declaration }) => declaration.polymorphic?.id ?? [],
    ),
  ]);
}
