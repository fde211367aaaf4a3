import { EntitySerializer } from "@mikro-orm/core";
import { extend, wrapClassMethod, type Install } from "./extension";
import type { Entity, Meta, Values } from "./orm-model";
import { isMikroOrm6 } from "./version";

/** For a bigint or a custom type. In version 6, `em.refresh` would give the field its JSON form. */
export function keepTypesOnRefresh(schema: { meta: object }): void {
  if (isMikroOrm6) extend(schema, wholeValues);
}

const covered = new WeakSet<Meta>();
let isRefreshing = false;

const wholeValues: Install = () => {
  wrapClassMethod({ prototype: EntitySerializer }, "processProperty", noteRefresh);
  wrapClassMethod({ prototype: EntitySerializer }, "processCustomType", keepValue);
  return (meta) => void covered.add(meta);
};

type PropertyArgs = [name: string, entity: Entity, options: Values];

/** These are the options with which it copies a row from one object to the other. */
function noteRefresh(
  _: unknown,
  spell: (...args: PropertyArgs) => unknown,
  ...args: PropertyArgs
): unknown {
  const [, { __meta: meta }, { ignoreSerializers, includeHidden, convertCustomTypes }] = args;
  const before = isRefreshing;
  isRefreshing =
    covered.has(meta) && !!ignoreSerializers && !!includeHidden && convertCustomTypes === false;
  try {
    return spell(...args);
  } finally {
    isRefreshing = before;
  }
}

function keepValue(
  _: unknown,
  spell: (...args: unknown[]) => unknown,
  ...args: unknown[]
): unknown {
  return isRefreshing ? args[0] : spell(...args);
}
