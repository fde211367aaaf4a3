import { objectLiteral, stringLiteral, type Entries } from "../../emit/literals";
import type { Entity } from "../../model/types";
import { groupBy } from "../../support/collections";
import type { EntityScope, Options, VersionedOptions } from "./entity-scope";
import { fieldOptions } from "./field-members";
import type { Owner } from "./members";
import type { MikroContext } from "./mikro-context";

export function inheritanceOptions(
  entity: Entity,
  scope: EntityScope,
  context: MikroContext,
): Options {
  const root = context.root(entity);
  const [subclass] = root.subclasses;
  const abstract = entity.abstract && "true";
  if (subclass === undefined) return {};
  if (context.entity(subclass).parent?.strategy === "joined") {
    return { inheritance: entity === root && '"tpt"', abstract };
  }

  const identity = entity.identities.find(({ field }) => field === root.discriminator);
  const parent = entity.parent && context.entity(entity.parent.className);
  const isToldApart = !parent?.identities.some(
    ({ field, value }) => field === identity?.field && value === identity.value,
  );
  if (!isToldApart) {
    context.warn(
      "unsupported-inheritance",
      `The rows of ${entity.className} load as the class above it: MikroORM has one discriminator for a table.`,
    );
  }
  const isLoaded = identity !== undefined && isToldApart;
  return {
    discriminatorColumn: entity === root && stringLiteral(root.discriminator ?? ""),
    discriminatorValue: isLoaded && stringLiteral(identity.value),
    abstract: !isLoaded && "true",
    hooks: entity === root && siblingHooks(root, scope, context),
  };
}

function siblingHooks(root: Entity, scope: EntityScope, context: MikroContext): string | false {
  const fields = context.descendants(root).flatMap((subclass) => subclass.fields);
  const sharers = [...groupBy(fields, ({ column }) => column.name).values()];
  if (sharers.every((group) => group.every(({ name }) => name === group[0]?.name))) return false;
  const hook = `[${scope.runtime("sibling-columns", "fillSiblingNames")}]`;
  return objectLiteral({ beforeCreate: hook, beforeUpdate: hook });
}

/** MikroORM would take the generated class between the user's and the parent for the parent. */
export function extendsOption(
  entity: Entity,
  scope: EntityScope,
  context: MikroContext,
): Omit<VersionedOptions, "both"> {
  if (!entity.parent || !entity.extension) return {};
  const parent = context.entity(entity.parent.className);
  const in7 =
    context.settings.version === 6 ? {} : { extends: context.classIn(scope, parent, "value") };
  return { in6: { extends: stringLiteral(parent.className) }, in7 };
}

/** A joined table's own key columns, which would else be defined like the root's: as identities. */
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
    const unsigned = context.model.dialect === "mysql" && String(column.type.unsigned === true);
    const options = { ...versions, both: { ...both, primary: "true", autoincrement, unsigned } };
    return [[field.name, scope.options(options)] as const];
  });
}
