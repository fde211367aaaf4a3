import { inheritKeys } from "./inherited-keys";
import { qualifiedName } from "../../schema/names";
import type { Schema, Table } from "../../schema/types";
import { indexBy, own, sortBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { ModelDeclaration, ModelDeclarations } from "../declarations";
import { classNameFault } from "../naming/identifiers";
import { draftForTable, settleClassNames } from "./class-names";
import { checkColumns, newDraft, type EntityDraft } from "./draft";
import { Roster, TableFinder } from "./roster";

type Entry = readonly [className: string, declaration: ModelDeclaration];

/** Makes a named draft for each table and each single-table subclass, and attaches `models`. */
export function declareClasses(schema: Schema, context: BuildContext): Roster {
  const models = context.options.models ?? {};
  const tables = new TableFinder(schema.tables, context);
  const { omittedTables } = context.environment;
  const omitted = new Set(omittedTables.map((table) => context.style.className(table.name)));
  const entries = sortBy(Object.entries(models), ([name]) => name).flatMap(
    ([name, declaration]): Entry[] => (declaration ? [[name, declaration]] : []),
  );
  const subclasses = entries.filter(([, declaration]) => sharesTable(declaration, models));

  const declared = new Map<Table, EntityDraft>();
  for (const entry of entries) {
    const [name, { table: tableName }] = entry;
    if (tableName === undefined || subclasses.includes(entry)) continue;
    const table = tables.find(tableName, ["models", name, "table"]);
    const rival = table && declared.get(table);
    if (!table) omitted.add(name);
    else if (rival) {
      const message = `the table ${context.label(table)} already belongs to ${rival.className}.`;
      context.report(["models", name, "table"], message, "For inheritance, use `extends`.");
    } else declared.set(table, declare(newDraft(table, name, "models"), entry, context));
  }

  const drafts = schema.tables.map((table) => declared.get(table) ?? draftForTable(table, context));
  inheritKeys(drafts, schema);
  const holders = new Map(subclasses.map(([name]) => [name, `the subclass ${name}`]));
  settleClassNames(drafts, holders, context);

  const byName = indexBy(drafts, (draft) => draft.className);
  const dropped = new Set<EntityDraft>();
  for (const [name, declaration] of Object.entries(models)) {
    if (declaration && (declaration.table ?? declaration.extends) !== undefined) continue;
    const draft = byName.get(name);
    if (draft && declaration) declare(draft, [name, declaration], context);
    else if (draft) dropped.add(draft);
    else if (!omitted.has(name)) {
      const hint =
        didYouMean(name, byName.keys()) ?? "Say which table it stands for, with `table`.";
      context.report(["models", name], "no table gives a class of this name.", hint);
    }
  }
  for (const draft of dropped) omitted.add(draft.className);

  const kept = drafts.filter((draft) => !dropped.has(draft));
  kept.push(
    ...declareSubclasses(
      subclasses,
      indexBy(kept, (draft) => draft.className),
      omitted,
      context,
    ),
  );
  const left = [...omittedTables, ...[...dropped].map((draft) => qualifiedName(draft.table))];
  return new Roster(kept, omitted, tables, left, context);
}

/** A subclass with no table of its own, or one that repeats its parent's. */
function sharesTable(
  { extends: parent, table }: ModelDeclaration,
  models: ModelDeclarations,
): boolean {
  if (parent === undefined) return false;
  const seen = new Set<string>();
  for (let name: string | undefined = parent; table !== undefined;) {
    if (name === undefined || seen.has(name)) return false;
    const above: ModelDeclaration = own(models, name) || {};
    if (above.table !== undefined) return above.table === table;
    seen.add(name);
    name = above.extends;
  }
  return true;
}

function declareSubclasses(
  entries: readonly Entry[],
  byName: Map<string, EntityDraft>,
  omitted: Set<string>,
  context: BuildContext,
): EntityDraft[] {
  const drafts: EntityDraft[] = [];
  const waiting = new Map(entries);
  // Each pass takes the subclasses whose parent is known by now.
  for (let before = -1; before !== waiting.size;) {
    before = waiting.size;
    for (const entry of waiting) {
      const [name, { extends: parentName = "" }] = entry;
      const parent = byName.get(parentName);
      if (!parent && !omitted.has(parentName)) continue;
      waiting.delete(name);
      const fault = classNameFault(name);
      if (fault) context.report(["models", name], `the name ${fault}.`);
      if (!parent) omitted.add(name);
      else {
        const draft = declare(newDraft(parent.table, name, "models"), entry, context);
        byName.set(name, draft);
        drafts.push(draft);
      }
    }
  }
  for (const [name, { extends: parent = "" }] of waiting) {
    const at = ["models", name, "extends"];
    if (waiting.has(parent))
      context.report(at, `${quoted(parent)} leads to no class with a table.`);
    else
      context.report(at, `there is no class ${quoted(parent)}.`, didYouMean(parent, byName.keys()));
  }
  return drafts;
}

function declare(
  draft: EntityDraft,
  [name, declaration]: Entry,
  context: BuildContext,
): EntityDraft {
  draft.declaration = declaration;
  draft.at = ["models", name];
  const { primaryKey } = declaration;
  if (primaryKey && checkColumns(draft.table, primaryKey, [...draft.at, "primaryKey"], context)) {
    draft.primaryKey = primaryKey;
  }
  return draft;
}
