import { extend, type Install } from "./extension";
import type { Meta } from "./orm-model";
import { onCells } from "./rows";

/** For a ZEROFILL bigint in a key. It arrives as padded text, which MikroORM takes for another key. */
export function unpadKeys(schema: { meta: object }): void {
  extend(schema, unpaddedKeys);
}

const unpaddedKeys: Install = (orm) => {
  const columns = new Map<Meta, string[]>();
  onCells(orm, (row, meta, prefix) => {
    for (const column of columns.get(meta) ?? []) {
      const cell = row[prefix + column];
      if (typeof cell === "string") row[prefix + column] = cell.replace(/^0+(?=\d+$)/, "");
    }
  });
  return (meta) => {
    const padded = meta.props.flatMap(({ fieldNames = [], columnTypes = [] }) =>
      fieldNames.filter((_, at) => /^bigint.* zerofill/.test(columnTypes[at] ?? "")),
    );
    columns.set(meta, padded);
  };
};
