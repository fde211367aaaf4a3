import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { BuildContext } from "../context";
import { codeReference, decoratorsOf } from "../references";
import type { Entity, Parent, RowModel } from "../types";
import { fieldFor, type EntityDraft, type ParentDraft } from "./draft";

type Parts = RowModel & Pick<Entity, "relations" | "hiddenRelations" | "mixins">;

/** Turns a finished draft into plain data. */
export function finishEntity(draft: EntityDraft, parts: Parts, context: BuildContext): Entity {
  const { declaration, at, parent } = draft;
  const { discriminator, baseClass, decorators } = declaration;
  if (parent && baseClass !== undefined) {
    context.report(
      [...at, "baseClass"],
      `${draft.className} already extends ${parent.draft.className}.`,
    );
  }
  const baseAt = baseClass === undefined ? ["baseClass"] : [...at, "baseClass"];
  return compact({
    ...parts,
    transients: draft.transients,
    parent: parent && finishParent(parent),
    subclasses: draft.children.map((child) => child.className).sort(),
    abstract: draft.abstract,
    discriminator: discriminator === undefined ? undefined : fieldFor(draft, discriminator)?.name,
    identities: draft.identities.map(({ owner, column, value }) => ({
      field: fieldFor(owner, column)?.name ?? column,
      value,
    })),
    extension: extensionOf(draft, context),
    baseClass: parent
      ? undefined
      : codeReference(baseClass ?? context.options.baseClass, baseAt, context),
    decorators: [
      ...decoratorsOf(context.options.decorators, ["decorators"], context),
      ...decoratorsOf(decorators, [...at, "decorators"], context),
    ],
    reason: draft.reason,
  });
}

function finishParent({ draft, strategy, columns, foreignKey, inferred }: ParentDraft): Parent {
  const key = columns.map((column, index) => ({
    column,
    field: fieldFor(draft, draft.primaryKey[index] ?? "")?.name ?? column,
  }));
  return compact({ className: draft.className, strategy, key, foreignKey, inferred });
}

function extensionOf(
  { declaration, at, className }: EntityDraft,
  context: BuildContext,
): Entity["extension"] {
  const path = declaration.extend;
  if (path === undefined) return undefined;
  if (!/\.[cm]?ts$/.test(path) || /\.d\.[cm]?ts$/.test(path)) {
    const hint = 'Name the file of your subclass, as in "./models/customer.ts".';
    return context.report([...at, "extend"], `${quoted(path)} is no TypeScript file.`, hint);
  }
  const from = context.environment.files.resolvePath(path, [...at, "extend"]);
  return {
    from,
    toOutput: context.environment.files.outputFolderFrom(from),
    baseName: `${className}Base`,
  };
}
