import { keyOf } from "../../schema/names";
import type { Column } from "../../schema/types";
import { compact, indexBy, own } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { FieldDeclaration } from "../declarations";
import { fingerprint, settleClaims, type Claim } from "../naming/claims";
import { memberNameFault, toIdentifier } from "../naming/identifiers";
import { splitWords, splitWordsAndSymbols } from "../naming/words";
import type { Field, TransientField } from "../types";
import { checkDefault } from "./check-default";
import type { ColumnReader } from "./column-facts";
import { descendantsOf, lineageOf, type EntityDraft } from "./draft";
import { behaviorOf } from "./field-behavior";

export interface FieldSources {
  readonly reader: ColumnReader;
  /** Type names by the enum's key. */
  readonly enumNames: ReadonlyMap<string, string>;
}

/** Gives a class its own fields. Those of its ancestors must be settled. */
export function buildFields(
  draft: EntityDraft,
  sources: FieldSources,
  context: BuildContext,
): void {
  const transients = declaredTransients(draft, context);
  const columns = draft.columns.filter((column) => isKept(draft, column, context));
  draft.transients = transients;
  draft.fields = nameFields(draft, columns, sources, context);
  for (const field of [...draft.fields, ...transients].filter(({ initial }) => initial)) {
    const key = "column" in field ? field.column.name : field.name;
    checkDefault(field, [...draft.at, "fields", key], context);
  }
}

/** The fields of a table's whole row, however its classes share the columns out. */
export function wholeRowFields(
  draft: EntityDraft,
  sources: FieldSources,
  context: BuildContext,
): readonly Field[] {
  if (!draft.parent && draft.children.length === 0) return draft.fields;
  const sharers = [draft, ...descendantsOf(draft)].filter(({ table }) => table === draft.table);
  const held = indexBy(
    sharers.toReversed().flatMap(({ fields }) => fields),
    ({ column }) => column,
  );
  const joinKey = draft.parent?.columns ?? [];
  const names = new Set<string>();
  return draft.table.columns.flatMap((column) => {
    const field = held.get(column);
    if (!field && !joinKey.includes(column.name)) return [];
    // Siblings may use one name for two columns, and a subclass's NOT NULL holds for its rows alone.
    const name =
      [field?.name ?? context.style.fieldName(column.name), toIdentifier(column.name)].find(
        (at) => !names.has(at),
      ) ?? `${field?.name}_${fingerprint(column.name)}`;
    const plain = toField(draft, column, name, "the column's name", sources, context);
    names.add(name);
    return field ? { ...field, name, nullable: plain.nullable, insert: plain.insert } : plain;
  });
}

function nameFields(
  draft: EntityDraft,
  columns: readonly Column[],
  sources: FieldSources,
  context: BuildContext,
): Field[] {
  const holders = fieldHolders(lineageOf(draft).slice(0, -1));
  const claims = [
    ...columns.map((column) => fieldClaim(draft, column, context)),
    ...draft.transients.map(({ name }) => transientClaim(draft, name)),
  ];
  const names = settleClaims(claims, { kind: "field", faultOf: memberNameFault, holders }, context);
  return columns.map((column, index) => {
    const name = names[index] ?? column.name;
    return toField(
      draft,
      column,
      name,
      reasonFor(name, column, claims[index], context),
      sources,
      context,
    );
  });
}

/** Who holds each field name in these classes. */
export function fieldHolders(drafts: readonly EntityDraft[]): Map<string, string> {
  const holders = new Map<string, string>();
  for (const { className, fields, transients } of drafts) {
    for (const { name } of [...fields, ...transients])
      holders.set(name, `the field ${className}.${name}`);
  }
  return holders;
}

export function fieldDeclaration(draft: EntityDraft, key: string): FieldDeclaration | undefined {
  const declared = own(draft.declaration.fields, key);
  return typeof declared === "string" ? { name: declared } : declared || undefined;
}

function isKept(draft: EntityDraft, { name }: Column, context: BuildContext): boolean {
  if (own(draft.declaration.fields, name) !== false) return true;
  if (draft.primaryKey.includes(name) || draft.declaration.discriminator === name) {
    context.report(
      [...draft.at, "fields", name],
      "a primary key or discriminator cannot be left out.",
    );
  }
  return false;
}

function declaredTransients(draft: EntityDraft, context: BuildContext): TransientField[] {
  const columns = draft.columns.map((column) => column.name);
  return Object.keys(draft.declaration.fields ?? {}).flatMap((key) => {
    const at = [...draft.at, "fields", key];
    const declaration = fieldDeclaration(draft, key);
    const isColumn = columns.includes(key);
    if (isColumn && !declaration?.transient) return [];
    if (isColumn) return context.report(at, "is a column, so it cannot be transient.") ?? [];
    if (!declaration?.transient) {
      const hint =
        didYouMean(key, columns) ?? "Fields are keyed by column, unless `transient: true`.";
      return (
        context.report(at, `${draft.className} has no column ${quoted(key)} of its own.`, hint) ??
        []
      );
    }
    const { customType, ...behavior } = behaviorOf(declaration, at, context);
    if (declaration.type === undefined) context.report(at, "a transient field needs a `type`.");
    const { name = key, nullable = false } = declaration;
    return customType ? { ...behavior, name, nullable, customType, reason: "models" } : [];
  });
}

function fieldClaim(draft: EntityDraft, column: Column, context: BuildContext): Claim {
  const { table, className } = draft;
  const { style } = context;
  const declared = fieldDeclaration(draft, column.name)?.name;
  const proposed = style.fieldName(column.name);
  const name =
    declared ??
    context.askName(
      "propertyNameForColumn",
      { table, className, column, proposed },
      memberNameFault,
    );
  return {
    name,
    rank: `${name === column.name ? 0 : 1}${/^[a-z\d_]+$/.test(column.name) ? 0 : 1}${column.name}`,
    claimant: `the column ${quoted(column.name)} of ${context.label(table)}`,
    table,
    declaredAt: declared === undefined ? undefined : [...draft.at, "fields", column.name],
    fallbacks: () => [
      ...(draft.parent
        ? [style.memberName([...splitWords(draft.plainName), ...splitWords(name)])]
        : []),
      style.memberName(splitWordsAndSymbols(column.name)),
      ...(memberNameFault(name) ? [] : [toIdentifier(column.name)]),
      style.memberName([...splitWords(name), "field"]),
    ],
    override: () => `set models.${className}.fields[${quoted(column.name)}]`,
  };
}

function transientClaim({ className, at }: EntityDraft, name: string): Claim {
  const claimant = `the transient field ${className}.${name}`;
  const declaredAt = [...at, "fields", name];
  return { name, rank: `2${name}`, claimant, declaredAt, fallbacks: () => [], override: () => "" };
}

function reasonFor(
  name: string,
  column: Column,
  claim: Claim | undefined,
  context: BuildContext,
): string {
  if (claim?.declaredAt) return "models";
  if (claim?.name !== name) return `${claim?.name} was not free`;
  const isHooked =
    context.options.hooks?.propertyNameForColumn && name !== context.style.fieldName(column.name);
  return isHooked ? "propertyNameForColumn" : "the column's name";
}

function toField(
  draft: EntityDraft,
  column: Column,
  name: string,
  reason: string,
  { reader, enumNames }: FieldSources,
  context: BuildContext,
): Field {
  const declaration = fieldDeclaration(draft, column.name);
  const override = declaration?.type === undefined ? reader.overrideFor(column.type) : undefined;
  const facts = reader.factsOf(draft.table, column);
  // A key that the user declares for a view is their word that it is never NULL.
  const nullable =
    declaration?.nullable ?? (facts.nullable && !draft.primaryKey.includes(column.name));
  const mustBeGiven =
    facts.insert === "optional" && !nullable && !facts.default && !column.generated;
  return compact({
    name,
    column,
    nullable,
    default: facts.default,
    values: facts.values,
    insert: mustBeGiven ? "required" : facts.insert,
    enumName: column.type.enum && enumNames.get(keyOf(column.type.enum)),
    comment: column.comment,
    readonly: false,
    decorators: [],
    ...(override && behaviorOf(override.declaration, ["types", override.key], context)),
    ...(declaration && behaviorOf(declaration, [...draft.at, "fields", column.name], context)),
    customElements: override?.perElement || undefined,
    reason,
  });
}
