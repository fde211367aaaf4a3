import { generate, type GenerateOptions, type Model } from "../../src";
import { tempFolder, writeFiles } from "./folders";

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

/** Generates from YAML text, as the file `schema.yaml`. */
export function generateYaml(text: string, options: Partial<GenerateOptions> = {}) {
  const cwd = tempFolder();
  writeFiles(cwd, { "schema.yaml": text });
  return generate({ source: { yaml: "schema.yaml" }, cwd, format: false, ...options });
}
