import { ModuleScope } from "../../emit/module-scope";
import type { Property, Statement, TargetFile } from "../../emit/statements";
import { declaredName } from "../../mapping/files/class-modules";
import { classHeading, spaced } from "../../mapping/files/class-parts";
import { decoratorStructures, scaffoldFile } from "../../mapping/files/user-code";
import type { Entity, Extension } from "../../model/types";
import type { ClassFile } from "./class-references";
import { constraintDecorators } from "./constraint-decorators";
import { entityDecorators, identityOf, identityType } from "./entity-decorators";
import { fieldMembers } from "./field-properties";
import { relationProperties } from "./relation-properties";

type Plans = Omit<ClassFile, "entity" | "scope">;

export function entityFiles(entity: Entity, plans: Plans): TargetFile[] {
  const { extension } = entity;
  const module = extension ? `${entity.module}.base` : entity.module;
  const scope = new ModuleScope(module, plans.context.extension, [declaredName(entity)]);
  const file = scope.file(classStatements({ ...plans, entity, scope }));
  if (!extension) return [file];
  const scaffold = scaffoldFile(entity, module, plans.context.extension);
  return [file, registeringFile(entity, extension, plans), ...scaffold];
}

function classStatements(file: ClassFile): Statement[] {
  const { entity, scope, context } = file;
  const parent = context.parentOf(entity);
  const base = parent
    ? scope.value(`./${parent.module}`, parent.className)
    : entity.baseClass && scope.reference(entity.baseClass);
  const decorators = [
    ...(entity.extension ? [] : entityDecorators(file)),
    ...constraintDecorators(file),
    ...decoratorStructures(entity.decorators, scope),
  ];
  const { properties, constants, aliases } = fieldMembers(file);
  for (const { field, property } of aliases) {
    context.warn(
      "unsupported-inheritance",
      `${entity.className}.${field.name} is an accessor: TypeORM knows a column by one property, so queries must use ${property}.`,
    );
  }
  const members = [...narrowedDiscriminator(file), ...properties, ...relationProperties(file)];
  const declaration = {
    extends: base,
    ...classHeading(entity, scope),
    decorators,
    properties: spaced(members.map((member) => [member])),
    getAccessors: aliases.map(({ field, property, type }) => ({
      name: field.name,
      returnType: type,
      statements: [`return this.${property};`],
    })),
    setAccessors: aliases
      .filter(({ field }) => !field.readonly && field.insert !== "never")
      .map(({ field, property, type }) => ({
        name: field.name,
        parameters: [{ name: "value", type }],
        statements: [`this.${property} = value;`],
      })),
  };
  return [...constants, { class: declaration }];
}

/** TypeORM writes the discriminator, but does not set it on a new object. */
function narrowedDiscriminator({ entity, context }: ClassFile): Property[] {
  const name = context.tableOf(entity).root.discriminator;
  const type = entity.parent && identityType(entity, context);
  if (name === undefined || type === undefined) return [];
  const initializer = identityOf(entity, context);
  const form = initializer
    ? { initializer, hasOverrideKeyword: true }
    : { hasDeclareKeyword: true };
  return [{ name, type, isReadonly: true, ...form }];
}

/** Makes the user's subclass the entity, so that their own file never has to follow the schema. */
function registeringFile(entity: Entity, { from }: Extension, plans: Plans): TargetFile {
  const scope = new ModuleScope(entity.module, plans.context.extension);
  const name = scope.value(from, entity.className);
  const calls = entityDecorators({ ...plans, entity, scope }).map(
    (use) => `${use.name}(${(use.arguments as string[]).join(", ")})(${name});`,
  );
  return scope.file([calls.join("\n"), { export: { namedExports: [name] } }]);
}
