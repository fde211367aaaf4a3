import type { BuildContext } from "../context";
import { descendantsOf, topDown, type EntityDraft } from "./draft";

/**
 * For a target without joined inheritance: each joined subclass stands alone, so that its key to
 * the parent gives a one-to-one. Returns the single-table subclasses that this leaves with no
 * discriminator in their own table; their columns return to the table's class.
 */
export function flattenJoined(
  drafts: readonly EntityDraft[],
  context: BuildContext,
): Set<EntityDraft> {
  const merged = new Set<EntityDraft>();
  const obstacles = new Map<EntityDraft, string>();
  for (const root of drafts.filter(({ parent }) => !parent)) {
    const family = descendantsOf(root);
    const obstacle = context.environment.joinedInheritance ? obstacleIn(family) : "";
    if (obstacle !== undefined)
      for (const draft of [root, ...family]) obstacles.set(draft, obstacle);
  }
  for (const draft of topDown(drafts)) {
    const { parent } = draft;
    if (parent?.strategy !== "joined" || !obstacles.has(draft)) continue;
    const pair = `${draft.className} extends ${parent.draft.className}`;
    context.warn(
      "unsupported-inheritance",
      `${pair} by a joined table, which this target lacks${obstacles.get(draft)}: it is mapped as a one-to-one.`,
    );
    parent.draft.children.splice(parent.draft.children.indexOf(draft), 1);
    draft.parent = undefined;
    draft.identities = draft.identities.filter(({ owner }) => owner === draft);
    if (draft.declaration.discriminator !== undefined) continue;
    for (const sharer of descendantsOf(draft).filter(({ table }) => table === draft.table)) {
      merged.add(sharer);
      context.warn(
        "unsupported-inheritance",
        `${sharer.className} is left out: its discriminator is in another table than its columns, which stay on ${draft.className}.`,
      );
    }
  }

  for (const draft of obstacles.keys()) {
    draft.children.splice(0, Infinity, ...draft.children.filter((child) => !merged.has(child)));
    draft.identities = draft.identities.filter(({ owner }) => owner.table === draft.table);
    if (draft.parent || draft.children.length > 0) continue;
    // What is left of a hierarchy is an ordinary class, whose rows have any discriminator value.
    if (draft.declaration.discriminator !== undefined || draft.abstract) {
      draft.declaration = { ...draft.declaration, discriminator: undefined };
      draft.identities = [];
      draft.abstract = false;
    }
  }
  return merged;
}

/** What keeps these subclasses of one root from being uniform, as the end of a sentence. */
function obstacleIn(family: readonly EntityDraft[]): string | undefined {
  for (const { className, parent } of family) {
    if (parent?.strategy !== "joined") return ` beside a single-table subclass (${className})`;
    if (parent.columns.join("\0") !== parent.draft.primaryKey.join("\0")) {
      return ` where a key is named unlike its parent's (${className})`;
    }
    if (parent.foreignKey?.onDelete !== "cascade")
      return ` without ON DELETE CASCADE (${className})`;
  }
  return undefined;
}
