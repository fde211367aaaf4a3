import { CommitOrderCalculator } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import type { Property } from "./orm-model";

/** Has MikroORM order the tables as if each relation with `cannotWait` were required. */
export function weighUrgentKeys(): void {
  wrapClassMethod(CommitOrderCalculator, "discoverProperty", asRequired);
}

function asRequired(
  _: unknown,
  discover: (...args: unknown[]) => void,
  relation: Property,
  owner: unknown,
): void {
  discover(relation.cannotWait ? { ...relation, persist: true, nullable: false } : relation, owner);
}
