import { extend, propertiesOf, type Install } from "./extension";
import { leavesOf } from "./keys";
import type { Meta, Property } from "./orm-model";
import { onCells } from "./rows";

/** MySQL and SQLite keep any number in a boolean. As part of a key, `true` would not find a 2 again. */
export function checkBooleanKeys(schema: { meta: object }, names: string[]): void {
  for (const name of names) propertiesOf(schema)[name]!["isBooleanKey"] = true;
  extend(schema, booleanKeys);
}

const booleanKeys: Install = (orm) => {
  const keys = new WeakMap<Meta, Property[]>();
  onCells(orm, (row, meta, prefix) => {
    for (const part of keys.get(meta) ?? []) {
      for (const [at, { runtimeType }] of leavesOf(part).entries()) {
        const cell = row[prefix + part.fieldNames[at]];
        if (runtimeType !== "boolean" || typeof cell !== "number" || cell === 0 || cell === 1)
          continue;
        throw new TypeError(
          `${meta.className} cannot be loaded: its key "${part.fieldNames[at]}" holds ${cell}, which is no boolean. Give the field another type under models.`,
        );
      }
    }
  });
  return (meta) =>
    void keys.set(
      meta,
      meta.props.filter((at) => "isBooleanKey" in at),
    );
};
