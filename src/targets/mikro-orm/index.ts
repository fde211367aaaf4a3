import { indexModules, type IndexExport } from "../../emit/index-modules";
import { mixinExports, mixinsFile } from "../../emit/mixins-file";
import { hubFile } from "../../emit/related-classes";
import type { TargetFile } from "../../emit/statements";
import { enumExports, enumsFile, orNull } from "../../emit/value-types";
import type { Entity } from "../../model/types";
import { expectFound } from "../../support/collections";
import type { Target } from "../target";
import { entityFiles } from "./entity-files";
import { membersOf } from "./entity-members";
import { schemaName } from "./entity-schema";
import { EntityScope, type RuntimeFile } from "./entity-scope";
import { typeScriptType } from "./field-types";
import { withJoinEntities } from "./join-entities";
import { MikroContext } from "./mikro-context";
import { schemaGeneratorOptions } from "./schema-generator-options";
import { warnOfLimits } from "./warnings";

export const mikroOrm: Target = {
  hasJoinedInheritance: (options) => options.mikroOrm?.version !== 6 && "uniform",

  *render(given, { options, importExtension: extension, warn, bundledTemplate }) {
    const model = withJoinEntities(given);
    const version = options.mikroOrm?.version;
    const settings = { extension, version, runtimeFiles: new Set<RuntimeFile>() };
    const context = new MikroContext(model, settings, warn);
    if (version === 6 && model.dialect === "oracle") {
      warn("unsupported-dialect", "MikroORM has a driver for Oracle only from version 7.");
    }
    for (const entity of model.entities) warnOfLimits(entity, context);

    const members = new Map(model.entities.map((entity) => [entity, membersOf(entity, context)]));
    for (const [entity, own] of members) {
      const family = [entity, ...context.descendants(entity)];
      yield* entityFiles(
        own,
        family.map((member) => expectFound(members.get(member), "a subclass")),
      );
    }
    yield* [
      ...enumsFile(model),
      ...mixinsFile(model, extension, (field, scope) =>
        orNull(typeScriptType(field, scope, model.dialect, settings), field.nullable),
      ),
      ...hubFile(model, extension),
      ...schemaGeneratorFile(context),
    ];
    const runtime = [...settings.runtimeFiles].map((name) => ({
      path: `runtime/${name}.ts`,
      content: bundledTemplate(`mikro-orm/${name}.ts`),
    }));
    yield* [...runtime, ...indexFiles(context)];
  },
};

const optionsModule = "runtime/schema-generator";

function schemaGeneratorFile(context: MikroContext): TargetFile[] {
  const scope = new EntityScope(optionsModule, context.settings);
  const statement = schemaGeneratorOptions(scope, context);
  return [{ path: `${optionsModule}.ts`, statements: [...scope.imports(), statement] }];
}

function indexFiles({ model, settings }: MikroContext): TargetFile[] {
  const exportOf = (entity: Entity, name: string): IndexExport => ({
    from: `./${entity.module}`,
    name,
    of: entity,
  });
  // MikroORM finds a class's schema. An array of the schemas would take far longer to type-check.
  const entities = model.entities.map((entity) => exportOf(entity, entity.className));
  const exports = [
    ...entities,
    ...enumExports(model),
    ...mixinExports(model),
    ...model.entities.map((entity) => exportOf(entity, schemaName(entity))),
    { from: `./${optionsModule}`, name: "schemaGenerator" },
    ...(settings.runtimeFiles.has("json")
      ? [{ from: "./runtime/json", name: "JsonValue", isType: true }]
      : []),
  ];
  return indexModules(model, { exports, entities }, settings.extension);
}
