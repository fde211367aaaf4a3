import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import { fieldFor, lineageOf, type EntityDraft } from "../entities/draft";
import type { Collection, Relation } from "../types";
import { isRequired } from "./key-sides";
import { isCollection, type Side } from "./side";

/** Turns a named side into plain data. */
export function finishRelation(side: Side, context: BuildContext): Relation {
  const { owner, target, columns, referencedColumns, foreignKey, details } = side;
  const base = {
    name: side.name,
    kind: side.kind,
    target: target.className,
    inverse: nameIfKept(side.opposites[0]),
    columns,
    referencedColumns,
    fields: fieldNames(owner, columns),
    referencedFields: fieldNames(target, referencedColumns),
    origin: side.origin,
    collection: collectionOf(side, context),
    reason: side.reason,
  };
  // In Node 20, a literal that starts with a spread and adds keys is several times slower.
  switch (details.via) {
    case "key":
      return compact({ via: "key", foreignKey, required: isRequired(owner, columns), ...base });
    case "inverse":
      return compact({ foreignKey, ...base, ...details });
    case "joinTable":
      return compact({ ...base, ...details, owner: details.owner || base.inverse === undefined });
    case "through": {
      const { through, to } = details;
      return compact({
        ...base,
        via: "through",
        association: through.target.className,
        through: through.name,
        to: to.name,
      });
    }
    case "polymorphic":
      return compact({
        ...base,
        via: "polymorphic",
        target: details.targets.map(({ inverse }) => inverse.owner.className).join(" | "),
        typeColumn: details.typeColumn,
        typeField: fieldFor(owner, details.typeColumn)?.name ?? details.typeColumn,
        required: isRequired(owner, [details.typeColumn, ...columns]),
        targets: details.targets.map(({ value, inverse }) =>
          compact({
            value,
            target: inverse.owner.className,
            referencedColumns: inverse.columns,
            referencedFields: fieldNames(inverse.owner, inverse.columns),
            inverse: nameIfKept(inverse),
          }),
        ),
      });
  }
}

function nameIfKept(side: Side | undefined): string | undefined {
  return side && !side.dropped ? side.name : undefined;
}

function fieldNames(draft: EntityDraft, columns: readonly string[]): string[] {
  return columns.map((column) => fieldFor(draft, column)?.name ?? column);
}

function collectionOf(side: Side, context: BuildContext): Collection | undefined {
  if (!side.collection) return isCollection(side) ? { kind: "list" } : undefined;
  const { form, at } = side.collection;
  if (!isCollection(side))
    return context.report(at, `${side.owner.className}.${side.name} is no collection.`);
  if (typeof form === "string") return { kind: form };

  const fields = lineageOf(side.target).flatMap((draft) => draft.fields);
  const key = fields.find(({ name }) => name === form.map) ?? fieldFor(side.target, form.map);
  if (key) return { kind: "map", keyField: key.name };
  const hint = didYouMean(
    form.map,
    fields.map(({ name }) => name),
  );
  return context.report(at, `${side.target.className} has no field ${quoted(form.map)}.`, hint);
}
