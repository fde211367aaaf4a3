// MikroORM takes the generated class between the user's and the parent for an entity of its own.
// Needed for MikroORM 6 and 7. Only 7: joined tables.
import { stringLiteral } from "../../../emit/literals";
import type { Statement } from "../../../emit/statements";
import { declaredName, declaringModule } from "../../../mapping/files/class-modules";
import type { Entity } from "../../../model/types";
import type { EntityScope, VersionedOptions } from "../entity-scope";

export function extendsOption(entity: Entity, scope: EntityScope): Omit<VersionedOptions, "both"> {
  if (!entity.parent || !entity.extension) return {};
  const parent = scope.context.entity(entity.parent.className);
  const in7 =
    scope.context.version === 6 ? {} : { extends: scope.classOf(parent.className, "value") };
  return { in6: { extends: stringLiteral(parent.className) }, in7 };
}

/** In a joined hierarchy it would get a table. */
export function renamedBase(entity: Entity, scope: EntityScope): Statement[] {
  if (!entity.extension || entity.parent?.strategy !== "joined") return [];
  const base = scope.value(`./${declaringModule(entity)}`, declaredName(entity));
  const note =
    "// MikroORM would give the class in between a table, unless it has the entity's name.";
  const name = `{ value: ${stringLiteral(entity.className)} }`;
  return [`${note}\n${scope.global("Object")}.defineProperty(${base}, "name", ${name});`];
}
