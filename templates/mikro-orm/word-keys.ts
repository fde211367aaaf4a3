import { Utils } from "@mikro-orm/core";
import { extend, type Install } from "./extension";
import { mergeBy } from "./row-identity";

/** For a key that may be any word. In a join, MikroORM would drop the row whose key is "constructor". */
export function allowAnyWord(schema: { meta: object }): void {
  extend(schema, wordKeys);
}

const wordKeys: Install = (orm, has) =>
  mergeBy(orm, has, (row, meta) => Utils.getCompositeKeyHash(row, meta as never));
