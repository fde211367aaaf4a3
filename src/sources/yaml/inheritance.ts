import { displayName, keyOf } from "../../schema/names";
import type { DialectName, QualifiedName } from "../../schema/types";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { readName } from "./names";
import { listOf } from "./place";
import type { TableDraft } from "./table-drafts";

type Drafts = ReadonlyMap<string, TableDraft>;

/** A table's `inherits`. */
export function readParents(
  draft: TableDraft,
  drafts: Drafts,
  dialect: DialectName,
): QualifiedName[] | undefined {
  const parents = parentsOf(draft, dialect);
  if (parents.length === 0) return undefined;
  const at = draft.place.in("inherits");
  if (dialect !== "postgres") return at.report("only PostgreSQL has this.", "Use a mixin.");
  if (inheritsItself(draft, drafts, dialect)) return at.report("the table inherits from itself.");
  for (const { id, external } of parents) {
    const label = displayName(id, dialect);
    const parent = drafts.get(keyOf(id));
    const lacking = [...(parent?.columns.keys() ?? [])].filter((name) => !draft.columns.has(name));
    if (!parent && !external) {
      const names = Array.from(drafts.values(), (other) => displayName(other.id, dialect));
      at.report(`there is no table ${quoted(label)}.`, didYouMean(label, names));
    } else if (lacking.length > 0 && !draft.place.isFaulty) {
      const message = `this table lacks ${lacking.map(quoted).join(", ")} of ${quoted(label)}.`;
      at.report(message, "List the inherited columns among its own.");
    }
  }
  return parents.map(({ id }) => id);
}

function parentsOf(
  { value }: TableDraft,
  dialect: DialectName,
): { id: QualifiedName; external?: boolean }[] {
  return listOf(value.inherits).map((parent) =>
    typeof parent === "string"
      ? { id: readName(parent, dialect) }
      : { id: readName(parent.table, dialect), external: parent.external },
  );
}

function inheritsItself(draft: TableDraft, drafts: Drafts, dialect: DialectName): boolean {
  const above = (table: TableDraft): TableDraft[] =>
    parentsOf(table, dialect).flatMap(({ id }) => drafts.get(keyOf(id)) ?? []);
  const ancestors = new Set(above(draft));
  for (const ancestor of ancestors) for (const next of above(ancestor)) ancestors.add(next);
  return ancestors.has(draft);
}
