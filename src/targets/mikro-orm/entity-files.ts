import type { Statement, TargetFile } from "../../emit/statements";
import { scaffoldFile } from "../../emit/user-code";
import { entityClass } from "./entity-class";
import type { EntityMembers } from "./entity-members";
import { entitySchema, schemaName } from "./entity-schema";
import { EntityScope } from "./entity-scope";
import { declaredName, declaringModule } from "./mikro-context";

export function entityFiles(
  members: EntityMembers,
  family: readonly EntityMembers[],
): TargetFile[] {
  const { entity, context } = members;
  const { module, className, extension } = entity;
  const { settings } = context;
  const file = (scope: EntityScope, body: Statement[]): TargetFile => ({
    path: `${scope.module}.ts`,
    statements: [...scope.imports(), ...body],
  });

  const base = declaringModule(entity);
  if (base === module) {
    const scope = new EntityScope(module, settings, [className, schemaName(entity)]);
    return [file(scope, [entityClass(members, family, scope), ...entitySchema(members, scope)])];
  }
  const classScope = new EntityScope(base, settings, [declaredName(entity)]);
  const scope = new EntityScope(module, settings, [schemaName(entity)]);
  const moduleSpecifier = scope.specifier(extension?.from ?? `./${base}`);
  const reexport = { export: { moduleSpecifier, namedExports: [className] } };
  return [
    file(classScope, [entityClass(members, family, classScope)]),
    file(scope, [reexport, ...entitySchema(members, scope)]),
    ...scaffoldFile(entity, base, settings.extension),
  ];
}
