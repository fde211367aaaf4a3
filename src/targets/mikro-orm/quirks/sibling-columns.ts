// Where subclasses have one column under several names, MikroORM writes it from only one of them.
// Needed for MikroORM 6 and 7.
import { objectLiteral } from "../../../emit/literals";
import type { Entity } from "../../../model/types";
import { groupBy } from "../../../support/collections";
import type { EntityScope } from "../entity-scope";

export function siblingHooks(root: Entity, scope: EntityScope): string | false {
  const fields = scope.context
    .family(root)
    .slice(1)
    .flatMap((subclass) => subclass.fields);
  const sharers = [...groupBy(fields, ({ column }) => column.name).values()];
  if (sharers.every((group) => group.every(({ name }) => name === group[0]?.name))) return false;
  const hook = `[${scope.runtime("sibling-columns", "fillSiblingNames")}]`;
  return objectLiteral({ beforeCreate: hook, beforeUpdate: hook });
}
