import { extend, type Install } from "./extension";
import { onCells } from "./rows";

const columnsOf = new WeakMap<object, string[]>();

/** For the enums and sets of MySQL's binary character set, which the driver gives as bytes. */
export function readLabels(schema: { meta: { class: object } }, columns: string[]): void {
  columnsOf.set(schema.meta.class, columns);
  extend(schema, labelsAsText);
}

const labelsAsText: Install = (orm) =>
  onCells(orm, (row, meta, prefix) => {
    for (const column of columnsOf.get(meta.class) ?? []) {
      const name = prefix + (meta.standIns?.get(column) ?? column);
      if (ArrayBuffer.isView(row[name])) row[name] = String(row[name]);
    }
  });
