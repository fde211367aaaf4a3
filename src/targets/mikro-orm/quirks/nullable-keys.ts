// MikroORM takes a loaded row with NULL in its key for a new one, and would insert it again. So an
// entity with such a key is read-only.
// Needed for MikroORM 6 and 7.
import type { Entity } from "../../../model/types";
import type { MikroContext } from "../context";

export function hasNullableKey(entity: Entity, context: MikroContext): boolean {
  return !entity.table.primaryKey && context.keyFields(entity).some(({ nullable }) => nullable);
}
