// TypeORM refuses to start if required relations form a cycle, so one in each is called nullable.
// Needed for TypeORM 0.3 and 1.
import type { KeyRelation } from "../../../model/types";
import type { TypeOrmContext } from "../context";
import { backwardKeys } from "../cycles";

export function cycleBreakers(context: TypeOrmContext): Set<KeyRelation> {
  return backwardKeys(context, (relation) => relation.required);
}
