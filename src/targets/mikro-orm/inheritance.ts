import { stringLiteral, type Options } from "../../emit/literals";
import { inherits, rootIdentity } from "../../mapping/hierarchy";
import type { Entity } from "../../model/types";
import type { EntityScope } from "./entity-scope";
import { siblingHooks } from "./quirks/sibling-columns";

export function inheritanceOptions(entity: Entity, scope: EntityScope): Options {
  const { context } = scope;
  const root = context.root(entity);
  const [subclass] = root.subclasses;
  const abstract = entity.abstract && "true";
  if (subclass === undefined) return {};
  if (context.entity(subclass).parent?.strategy === "joined") {
    return { inheritance: entity === root && '"tpt"', abstract };
  }

  const identity = rootIdentity(entity, context);
  const isToldApart = !identity || !inherits(entity, identity, context);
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
    hooks: entity === root && siblingHooks(root, scope),
  };
}
