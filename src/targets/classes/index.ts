import { indexModules, type IndexExport } from "../../emit/index-modules";
import { objectLiteral, stringList } from "../../emit/literals";
import { mixinExports, mixinsFile } from "../../emit/mixins-file";
import type { ModuleScope } from "../../emit/module-scope";
import { hubFile } from "../../emit/related-classes";
import type { Statement, TargetFile } from "../../emit/statements";
import { enumExports, enumsFile } from "../../emit/value-types";
import type { Entity } from "../../model/types";
import { quoted, type Warn } from "../../support/problems";
import type { Target } from "../target";
import { ClassContext } from "./class-context";
import { entityFiles, typeNamesOf } from "./entity-files";
import { runtimeExports, runtimeFile, runtimeModule } from "./runtime-file";

export const classes: Target = {
  *render(model, targetContext) {
    const context = new ClassContext(model, targetContext.importExtension);
    warnOfUnknownTypes(context, targetContext.warn);
    for (const entity of model.entities) yield* entityFiles(entity, context);
    yield* [
      ...enumsFile(model),
      ...mixinsFile(model, context.extension, (field, scope) => context.types.value(field, scope)),
      runtimeFile(model.dialect, targetContext),
      ...hubFile(model, context.extension, (entity) => context.hubTypes(entity)),
      ...indexFiles(context),
    ];
  },
};

function warnOfUnknownTypes(context: ClassContext, warn: Warn): void {
  for (const { className, fields } of context.model.entities) {
    for (const { name, column } of fields.filter((field) => context.types.isUnknown(field))) {
      const cause =
        column.type.native === ""
          ? "its column has no type"
          : `the driver's value for ${quoted(column.type.native)} is not known`;
      warn(
        "unknown-type",
        `${className}.${name} is typed unknown: ${cause}. To give it a type, set models.${className}.fields[${quoted(column.name)}].type.`,
      );
    }
  }
}

function indexFiles(context: ClassContext): TargetFile[] {
  const { model } = context;
  const exportOf = (entity: Entity, name: string, isType = false): IndexExport => ({
    from: `./${entity.module}`,
    name,
    isType,
    of: entity,
  });
  const entities = model.entities.map((entity) => exportOf(entity, entity.className));
  const exports = [
    ...entities,
    ...enumExports(model),
    ...mixinExports(model),
    ...runtimeExports,
    ...model.entities.flatMap((entity) =>
      typeNamesOf(entity).map((name) => exportOf(entity, name, true)),
    ),
  ];
  return indexModules(
    model,
    { exports, entities, more: (scope) => [linkRows(scope, context)] },
    context.extension,
  );
}

function linkRows(scope: ModuleScope, context: ClassContext): Statement {
  const { entities, joinTables } = context.model;
  const byTable = entities
    .filter((entity) => entity.parent?.strategy !== "singleTable")
    .map(
      ({ table, module, className }) =>
        [context.tableName(table), scope.value(`./${module}`, className)] as const,
    );
  const joins =
    joinTables.length > 0
      ? `, ${stringList(joinTables.map(({ table }) => context.tableName(table)))}`
      : "";
  return {
    const: {
      name: "linkRows",
      isExported: true,
      docs: ["Turns rows, by table, into entities that are linked by their keys."],
      initializer: `${scope.value(runtimeModule, "rowLinker")}(${objectLiteral(byTable)}${joins})`,
    },
  };
}
