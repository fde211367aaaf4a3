import { objectLiteral, stringList } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import { hubFile } from "../../mapping/files/class-modules";
import { exportOf, indexModules } from "../../mapping/files/index-modules";
import { sharedExports, sharedFiles } from "../../mapping/files/shared-files";
import { ownsTable } from "../../mapping/hierarchy";
import { isCutByDate, warnOfLostSrid, warnOfShortFloats } from "../../mapping/inexact-driver";
import type { Entity, Field } from "../../model/types";
import type { Target } from "../target";
import { ClassContext } from "./context";
import { entityFiles, typeNamesOf } from "./entity-files";
import { runtimeExports, runtimeFile, runtimeModule } from "./runtime-file";

export const classes: Target = {
  *render(model, targetContext) {
    const context = new ClassContext(model, targetContext);
    warnOfShortFloats(context);
    for (const entity of model.entities) {
      for (const field of entity.fields) {
        const isUnknown = !field.customType && context.value(field).type === "unknown";
        if (isUnknown) context.warnOfUnknownType(entity, field, "the driver's");
        warnOfRefusals(entity, field, context);
        if (field.insert !== "never") warnOfLostSrid(entity.table, field, context);
      }
      warnOfUnreadableLinks(entity, context);
      yield* entityFiles(entity, context);
    }
    yield* [
      ...sharedFiles(context),
      runtimeFile(model.dialect, targetContext),
      ...hubFile(context, (entity) => context.hubTypes(entity)),
      ...indexFiles(context),
    ];
  },
};

function warnOfUnreadableLinks({ className, relations }: Entity, context: ClassContext): void {
  if (context.facts.features.has("anyRowKey")) return;
  for (const it of relations) {
    if (it.via !== "joinTable" || ![...it.near.columns, ...it.far.columns].includes("__proto__"))
      continue;
    context.warn(
      "unsupported-name",
      `Linking ${className}.${it.name} throws, since the driver cannot give a row the key "__proto__". Select that column under another name, and give each row the key yourself.`,
    );
  }
}

function warnOfRefusals({ className }: Entity, field: Field, context: ClassContext): void {
  const { name, column, customType } = field;
  if (context.isTracked(field) && isCutByDate(field, context)) {
    context.warn(
      "refused-value",
      `Linking throws if two rows have ${className}.${name} equal to the millisecond. Have the driver give timestamps as text.`,
    );
  }
  if (column.name === "__proto__" && !context.facts.features.has("anyRowKey")) {
    context.warn(
      "unsupported-name",
      `${className}.fromRow throws unless the query selects "__proto__" as "${name}", since the driver cannot give a row such a key.`,
    );
  }
  if (!customType && context.isShape(column.type) && column.type.name !== "point") {
    context.warn(
      "refused-value",
      `${className}.${name} cannot be written as it was read, since the driver drops a shape's kind and SRID. Update with trackRow, and give a new shape as bytes.`,
    );
  }
}

function indexFiles(context: ClassContext): TargetFile[] {
  const { model } = context;
  const entities = model.entities.map((entity) => exportOf(entity));
  const exports = [
    ...entities,
    ...sharedExports(model),
    ...runtimeExports,
    ...model.entities.flatMap((entity) =>
      typeNamesOf(entity).map((name) => exportOf(entity, name, true)),
    ),
  ];
  return indexModules(context, { exports, entities, more: (scope) => [linkRows(scope, context)] });
}

function linkRows(scope: ModuleScope, context: ClassContext): Statement {
  const { entities, joinTables } = context.model;
  const byTable = entities
    .filter(ownsTable)
    .map(
      ({ table, module, className }) =>
        [context.label(table), scope.value(`./${module}`, className)] as const,
    );
  const joins =
    joinTables.length > 0
      ? `, ${stringList(joinTables.map(({ table }) => context.label(table)))}`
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
