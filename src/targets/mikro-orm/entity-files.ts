import type { TargetFile } from "../../emit/statements";
import { declaredName, declaringModule } from "../../mapping/files/class-modules";
import { scaffoldFile } from "../../mapping/files/user-code";
import { entityClass } from "./entity-class";
import type { EntityMembers } from "./entity-members";
import { entitySchema, schemaName } from "./entity-schema";
import { EntityScope } from "./entity-scope";

export function entityFiles(
  members: EntityMembers,
  family: readonly EntityMembers[],
): TargetFile[] {
  const { entity, context } = members;
  const { module, className, extension } = entity;
  const base = declaringModule(entity);
  if (base === module) {
    const scope = new EntityScope(module, context, [className, schemaName(entity)]);
    return [scope.file([entityClass(members, family, scope), ...entitySchema(members, scope)])];
  }
  const classScope = new EntityScope(base, context, [declaredName(entity)]);
  const scope = new EntityScope(module, context, [schemaName(entity)]);
  const reexport = scope.reexport(extension?.from ?? `./${base}`, [className]);
  return [
    classScope.file([entityClass(members, family, classScope)]),
    scope.file([reexport, ...entitySchema(members, scope)]),
    ...scaffoldFile(entity, base, context.extension),
  ];
}
