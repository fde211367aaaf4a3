import { isNumeric, isText } from "../../schema/column-type";
import type { ColumnType } from "../../schema/types";
import { quoted, type KeyPath } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { RelationDeclaration } from "../declarations";
import { fieldFor, lineageOf, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import { isOnColumns, isUnique, type Declared, type Link } from "./links";

const forms = ["columns", "polymorphic", "joinTable", "through"] as const;
type Form = (typeof forms)[number];

/** The declarations of one form. `undefined` gives those that only change a relation. */
export function declarationsOf(
  drafts: readonly EntityDraft[],
  form: Form | undefined,
): (Declared & { readonly owner: EntityDraft; readonly key: string; readonly drop: boolean })[] {
  return drafts.flatMap((owner) =>
    Object.entries(owner.declaration.relations ?? {}).flatMap(([key, value]) => {
      const declaration: RelationDeclaration =
        typeof value === "string" ? { name: value } : value || {};
      if (forms.find((candidate) => declaration[candidate] !== undefined) !== form) return [];
      const at = [...owner.at, "relations", key];
      return { owner, key, name: declaration.name ?? key, at, declaration, drop: value === false };
    }),
  );
}

export function checkForms(drafts: readonly EntityDraft[], context: BuildContext): void {
  for (const { declaration, at } of forms.flatMap((form) => declarationsOf(drafts, form))) {
    const [first, second] = forms.filter((form) => declaration[form] !== undefined);
    if (second) context.report(at, `has both \`${first}\` and \`${second}\`. Keep one.`);
  }
}

/** A declaration on the columns of a foreign key takes that key's place. */
export function withDeclaredLinks(
  links: readonly Link[],
  roster: Roster,
  context: BuildContext,
): Link[] {
  let result = [...links];
  for (const { owner, ...declared } of declarationsOf(roster.drafts, "columns")) {
    const { at, declaration } = declared;
    const { columns = [] } = declaration;
    if (!checkFields(owner, columns, [...at, "columns"], context)) continue;
    const existing = result.filter((link) => !link.declared && isOnColumns(link, owner, columns));
    const target =
      declaration.target === undefined
        ? (existing[0]?.target ??
          context.report(at, "needs a `target`: no foreign key is on these columns."))
        : roster.named(declaration.target, [...at, "target"]);
    if (!target) continue;

    const replaced = existing.find((link) => lineageOf(target).includes(link.target));
    const keepsKey = replaced && !declaration.referencedColumns;
    const referencedColumns =
      declaration.referencedColumns ?? replaced?.referencedColumns ?? target.primaryKey;
    const link: Link = {
      owner,
      columns: keepsKey ? replaced.columns : columns,
      target,
      referencedColumns,
      origin: replaced?.origin ?? "declared",
      foreignKey: replaced?.foreignKey,
      declared,
    };
    const types = link.columns.flatMap((column) => fieldFor(owner, column)?.column.type ?? []);
    if (checkReferenced(types, target, referencedColumns, at, context)) {
      result = [...result.filter((other) => other !== replaced), link];
    }
  }
  return result;
}

/** Reports each column that the class has no field for, and says whether it has them all. */
export function checkFields(
  draft: EntityDraft,
  columns: readonly string[],
  at: KeyPath,
  context: BuildContext,
): boolean {
  const missing = columns.filter((column) => !fieldFor(draft, column));
  const known = lineageOf(draft).flatMap(({ fields }) => fields.map(({ column }) => column.name));
  for (const column of missing) {
    context.report(
      at,
      `${draft.className} has no column ${quoted(column)}.`,
      didYouMean(column, known),
    );
  }
  return missing.length === 0;
}

/** Whether columns of these types can point at one row of the target. */
export function checkReferenced(
  types: readonly ColumnType[],
  target: EntityDraft,
  referencedColumns: readonly string[],
  at: KeyPath,
  context: BuildContext,
): boolean {
  const fail = (message: string, hint?: string): false =>
    context.report(at, message, hint) ?? false;
  const declareKey = `If the columns are a key, declare models.${target.className}.primaryKey.`;
  if (referencedColumns.length === 0)
    return fail(`${target.className} has no primary key.`, declareKey);
  if (!checkFields(target, referencedColumns, at, context)) return false;
  if (types.length !== referencedColumns.length) {
    return fail(
      `${types.length} column(s) cannot reference ${referencedColumns.length} of ${target.className}.`,
    );
  }
  if (!isUnique(target, referencedColumns)) {
    return fail(
      `(${referencedColumns.join(", ")}) can match many rows of ${target.className}.`,
      declareKey,
    );
  }
  return types.every((type, index) => {
    const referenced = fieldFor(target, referencedColumns[index] ?? "")?.column;
    // Text can hold any key, as the id column of a polymorphic link often must.
    if (!referenced || isText(type.kind) || areComparable(type, referenced.type)) return true;
    const theirs = `the ${referenced.type.native} column ${quoted(referenced.name)} of ${target.className}`;
    return fail(`a column of type ${type.native} cannot reference ${theirs}.`);
  });
}

export function areComparable(a: ColumnType, b: ColumnType): boolean {
  const family = ({ kind }: ColumnType): string =>
    isNumeric(kind) ? "number" : isText(kind) || kind === "uuid" || kind === "enum" ? "text" : kind;
  const isUntyped = a.native === "" || b.native === "";
  return isUntyped || (family(a) === family(b) && a.dimensions === b.dimensions);
}
