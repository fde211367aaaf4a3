import { QueryHelper, Utils, type Platform } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import { leavesOf } from "./keys";
import type { Meta, Property, Values } from "./orm-model";

/** For a composite key with a part that must be converted, which MikroORM omits in `(a, b) in (...)`. */
export function convertKeyParts(schema: { meta: object }): void {
  extend(schema, keyParts);
}

const keyParts: Install = () =>
  wrapClassMethod({ prototype: QueryHelper }, "processWhere", withParts);

interface Search {
  where: unknown;
  entityName: unknown;
  metadata: { find(entity: unknown): Meta | undefined };
  platform: Platform;
}

function withParts(_: unknown, process: (search: Search) => Values, search: Search): Values {
  const [where, meta] = [process(search), search.metadata.find(search.entityName)];
  if (!meta || !Utils.isPlainObject<Values>(where)) return where;
  for (const name of Object.keys(where)) {
    const isKey = name === Utils.getPrimaryKeyHash(meta.primaryKeys);
    const parts = isKey ? meta.getPrimaryProps() : [meta.properties[name] ?? []].flat();
    const leaves = parts.flatMap(leavesOf);
    if (leaves.length > 1 && leaves.some(isConverted))
      where[name] = converted(where[name], leaves, search.platform);
  }
  return where;
}

const isConverted = ({ customType }: Property): boolean => "convertsKeyParts" in Object(customType);

/** A key or a list of keys, perhaps under an operator. */
function converted(value: unknown, leaves: Property[], platform: Platform): unknown {
  if (Utils.isPlainObject<Values>(value)) {
    const convert = ([name, operand]: [string, unknown]): [string, unknown] => [
      name,
      name.startsWith("$") ? converted(operand, leaves, platform) : operand,
    ];
    return Object.fromEntries(Object.entries(value).map(convert));
  }
  let count = 0;
  const cell = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(cell);
    const leaf = leaves[count++ % leaves.length]!;
    return isConverted(leaf) ? leaf.customType!.convertToDatabaseValue(part, platform) : part;
  };
  return Array.isArray(value) ? cell(value) : value;
}
