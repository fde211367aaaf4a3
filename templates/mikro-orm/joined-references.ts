import { Utils } from "@mikro-orm/core";
import { wrapMethod, type Install } from "./extension";
import type { Meta, Values } from "./orm-model";

/** As it merges the rows that a join repeats, MikroORM keeps only the first part of a reference's key. */
export const joinedReferences: Install = ({ driver }, has) =>
  wrapMethod(driver, "mergeJoinedResult", (merge, rows: Values[], meta: Meta, hints: unknown) => {
    const names = meta.relations
      .filter(({ kind, targetMeta }) => /^(1:1|m:1)$/.test(kind) && (has(meta) || has(targetMeta)))
      .map(({ name }) => name);
    const keys: [row: Values, name: string, key: unknown][] = [];
    for (const row of rows.length > 1 ? rows : []) {
      for (const name of Utils.isPlainObject(row) ? names : []) {
        if (!Array.isArray(row[name]) || meta.primaryKeys.includes(name)) continue;
        keys.push([row, name, row[name]]);
        row[name] = undefined;
      }
    }
    const merged = merge(rows, meta, hints);
    for (const [row, name, key] of keys) row[name] = key;
    return merged;
  });
