// MikroORM defines the key columns of a joined subclass's table like the root's: as identities.
// Needed for MikroORM 7.
import type { Entries } from "../../../emit/literals";
import type { EntityScope } from "../entity-scope";
import { fieldOptions } from "../field-members";
import type { Owner } from "../members";

export function joinedKeyProperties(owner: Owner, scope: EntityScope): Entries {
  const { entity, context } = owner;
  if (entity.parent?.strategy !== "joined") return [];
  // A type that is left to MikroORM would be `serial`.
  const spelledOut = { ...owner, sharedColumns: new Set(context.keyColumns(entity)) };
  return context.keyFields(entity).flatMap((field) => {
    const column = entity.table.columns.find(({ name }) => name === field.column.name);
    if (!column || context.carrierOf(entity, field)) return [];
    const { both, ...versions } = fieldOptions({ ...field, column }, spelledOut, scope);
    // MikroORM then waits for the root's value, and creates a plain column.
    const autoincrement = String(field.insert !== "required");
    const unsigned = context.profile.hasUnsigned && String(column.type.unsigned === true);
    const options = { ...versions, both: { ...both, primary: "true", autoincrement, unsigned } };
    return [[field.name, scope.options(options)] as const];
  });
}
