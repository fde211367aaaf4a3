import type { Model } from "../../src";

export const entityOf = (model: Model, className: string) =>
  model.entities.find((entity) => entity.className === className)!;

export const classNames = (model: Model) => model.entities.map((entity) => entity.className);

/** Field names by column. */
export const fieldNames = (model: Model, className: string) =>
  Object.fromEntries(entityOf(model, className).fields.map((f) => [f.column.name, f.name]));

/** Each relation as a line such as `orders: oneToMany Order.customer`, sorted. */
export const relationLines = (model: Model, className: string) =>
  entityOf(model, className)
    .relations.map(({ name, kind, target, inverse }) => `${name}: ${kind} ${target}.${inverse}`)
    .sort();
