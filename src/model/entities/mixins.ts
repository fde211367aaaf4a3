import type { Mixin, Schema } from "../../schema/types";
import { compact, indexBy, sortBy } from "../../support/collections";
import { quoted, type KeyPath } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { Field, MixinModel } from "../types";
import { fieldFor, type EntityDraft } from "./draft";

export function mixinsOf(schema: Schema, context: BuildContext): Mixin[] {
  const declared = Object.entries(context.options.mixins ?? {}).map(([name, mixin]) => ({
    name,
    ...mixin,
  }));
  return sortBy(
    indexBy([...schema.mixins, ...declared], ({ name }) => name).values(),
    ({ name }) => name,
  );
}

export interface AppliedMixins {
  readonly models: MixinModel[];
  readonly typeNamesOf: ReadonlyMap<EntityDraft, string[]>;
}

/** A mixin's type is made of the fields of its first user; every other user must match them. */
export function applyMixins(
  mixins: readonly Mixin[],
  typeNames: readonly string[],
  drafts: readonly EntityDraft[],
  context: BuildContext,
): AppliedMixins {
  const names = mixins.map((mixin) => mixin.name);
  const firstUses = new Map<Mixin, { draft: EntityDraft; model: MixinModel }>();
  const typeNamesOf = new Map<EntityDraft, string[]>();
  for (const draft of drafts) {
    const ofTable = draft.parent?.strategy === "singleTable" ? [] : (draft.table.mixins ?? []);
    for (const name of new Set([...ofTable, ...(draft.declaration.mixins ?? [])])) {
      const at = ["models", draft.className, "mixins"];
      const [mixin, typeName] = [mixins[names.indexOf(name)], typeNames[names.indexOf(name)]];
      if (!mixin || !typeName) {
        context.report(at, `there is no mixin ${quoted(name)}.`, didYouMean(name, names));
        continue;
      }
      const fields = mixin.columns.flatMap(
        (column) =>
          fieldFor(draft, column) ??
          context.report(
            at,
            `${draft.className} has no field for the column ${quoted(column)} of ${quoted(name)}.`,
          ) ??
          [],
      );
      const first = firstUses.get(mixin);
      if (first) checkAlike(draft, fields, first.draft, first.model, at, context);
      else
        firstUses.set(mixin, {
          draft,
          model: compact({ typeName, fields, comment: mixin.comment }),
        });
      typeNamesOf.set(draft, [...(typeNamesOf.get(draft) ?? []), typeName]);
    }
  }
  return { models: mixins.flatMap((mixin) => firstUses.get(mixin)?.model ?? []), typeNamesOf };
}

function checkAlike(
  draft: EntityDraft,
  fields: readonly Field[],
  first: EntityDraft,
  model: MixinModel,
  at: KeyPath,
  context: BuildContext,
): void {
  const shape = ({ name, nullable, customType, values, column: { type } }: Field): string =>
    JSON.stringify([name, nullable, customType, values, type.kind, type.dimensions]);
  for (const field of fields) {
    const expected = model.fields.find(({ column }) => column.name === field.column.name);
    if (!expected || shape(expected) === shape(field)) continue;
    const both = `${first.className}.${expected.name} and ${draft.className}.${field.name}`;
    context.report(
      at,
      `${both} differ in name, type or nullability, so ${model.typeName} cannot describe both.`,
    );
  }
}
