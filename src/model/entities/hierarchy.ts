import { keyOf } from "../../schema/names";
import type { ForeignKey } from "../../schema/types";
import { sameMembers } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { BuildContext } from "../context";
import {
  checkColumns,
  descendantsOf,
  lineageOf,
  type EntityDraft,
  type ParentDraft,
} from "./draft";
import type { Roster } from "./roster";

/** Gives each subclass its parent, and each class of a hierarchy its own columns. */
export function connectHierarchies(roster: Roster, context: BuildContext): void {
  for (const draft of roster.drafts) {
    const { extends: parentName, columns } = draft.declaration;
    const at = [...draft.at, "extends"];
    const parent = parentName === undefined ? undefined : roster.named(parentName, at);
    if (parent && lineageOf(parent).includes(draft)) {
      context.report(at, `${draft.className} would be its own ancestor.`);
    } else if (parent) adopt(draft, declaredParent(draft, parent, context));
    if (columns && parent?.table !== draft.table) {
      const hint = "A class with a table of its own has all its columns.";
      context.report([...draft.at, "columns"], "is only for a single-table subclass.", hint);
    }
  }
  if (context.options.infer?.inheritance) {
    for (const draft of roster.drafts)
      if (!draft.parent) adopt(draft, inferredParent(draft, roster));
  }
}

function adopt(draft: EntityDraft, parent: ParentDraft | undefined): void {
  if (!parent) return;
  draft.parent = parent;
  parent.draft.children.push(draft);
  if (parent.strategy === "singleTable") draft.primaryKey = parent.draft.primaryKey;
  else if (draft.primaryKey.length === 0) draft.primaryKey = parent.columns;
}

function declaredParent(
  draft: EntityDraft,
  parent: EntityDraft,
  context: BuildContext,
): ParentDraft | undefined {
  const base = { draft: parent, inferred: false };
  if (draft.table === parent.table) return { ...base, strategy: "singleTable", columns: [] };

  const foreignKey = keysToParent(draft, parent)[0];
  const columns = foreignKey ? inParentOrder(foreignKey, parent) : draft.primaryKey;
  if (columns.length > 0 && columns.length === parent.primaryKey.length) {
    return { ...base, strategy: "joined", columns, foreignKey };
  }
  const [own, parents] = [draft, parent].map(({ table }) => context.label(table));
  return context.report(
    [...draft.at, "extends"],
    `the table ${own} has no primary key that matches the one of ${parents}.`,
    "A joined subclass repeats its parent's primary key. Declare `primaryKey` if a table has none.",
  );
}

/** The keys from the draft's whole primary key to the parent's. */
function keysToParent(draft: EntityDraft, parent: EntityDraft): ForeignKey[] {
  return draft.table.foreignKeys.filter(
    (key) =>
      !key.temporal &&
      keyOf(key.references) === keyOf(parent.table) &&
      sameMembers(key.columns, draft.primaryKey) &&
      sameMembers(key.referencedColumns, parent.primaryKey),
  );
}

function inParentOrder(key: ForeignKey, parent: EntityDraft): string[] {
  return parent.primaryKey.flatMap(
    (name) => key.columns[key.referencedColumns.indexOf(name)] ?? [],
  );
}

/** With two candidates there is no telling which is the parent, so neither is. */
function inferredParent(draft: EntityDraft, roster: Roster): ParentDraft | undefined {
  const candidates = new Set(
    draft.table.foreignKeys.flatMap((key) => roster.ofTable(key.references) ?? []),
  );
  const [match, rival] = [...candidates].flatMap((parent) =>
    keysToParent(draft, parent)
      .slice(0, 1)
      .map((foreignKey) => ({ parent, foreignKey })),
  );
  if (!match || rival || lineageOf(match.parent).includes(draft)) return undefined;
  const { parent, foreignKey } = match;
  const columns = inParentOrder(foreignKey, parent);
  return { draft: parent, strategy: "joined", columns, foreignKey, inferred: true };
}

/** A column that a single-table subclass lists leaves the table's own class. */
export function distributeColumns(owner: EntityDraft, context: BuildContext): void {
  const sharers = descendantsOf(owner).filter((draft) => draft.table === owner.table);
  const listed = new Set<string>();
  for (const draft of sharers) {
    const names = draft.declaration.columns ?? [];
    const at = [...draft.at, "columns"];
    checkColumns(draft.table, names, at, context);
    draft.columns = draft.table.columns.filter((column) => names.includes(column.name));
    for (const { name } of draft.columns) {
      listed.add(name);
      const above = lineageOf(draft)
        .slice(0, -1)
        .filter((level) => level.table === owner.table);
      const holder = above.find(({ primaryKey, declaration }) =>
        [...primaryKey, ...(declaration.columns ?? []), declaration.discriminator].includes(name),
      );
      if (holder) context.report(at, `the column ${quoted(name)} belongs to ${holder.className}.`);
    }
  }
  const joinKey = owner.parent?.columns ?? [];
  owner.columns = owner.columns.filter(({ name }) => !listed.has(name) && !joinKey.includes(name));
}
