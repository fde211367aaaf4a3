import type { TargetFile } from "../../emit/statements";
import { hubFile } from "../../mapping/files/class-modules";
import { exportOf, indexModules } from "../../mapping/files/index-modules";
import { sharedExports, sharedFiles } from "../../mapping/files/shared-files";
import { withJoinEntities } from "../../mapping/join-entities";
import type { Target } from "../target";
import { MikroContext } from "./context";
import { entityFiles } from "./entity-files";
import { membersOf } from "./entity-members";
import { schemaName } from "./entity-schema";
import { EntityScope } from "./entity-scope";
import { reconciliation } from "./quirks/misread-tables";
import { schemaGeneratorOptions, warnOfSchemaLimits } from "./schema-generator-options";
import { warnOfLimits } from "./warnings";

export const mikroOrm: Target = {
  hasJoinedInheritance: (options) => options.mikroOrm?.version !== 6 && "uniform",

  *render(given, targetContext) {
    const model = withJoinEntities(given);
    const context = new MikroContext(model, targetContext);
    const { version, facts } = context;
    const { since } = context.profile;
    if (version && since && version < since) {
      context.warn(
        "unsupported-dialect",
        `MikroORM has a driver for ${facts.title} only from version ${since}.`,
      );
    }
    for (const entity of model.entities) warnOfLimits(entity, context);
    warnOfSchemaLimits(context);

    const members = new Map(model.entities.map((entity) => [entity, membersOf(entity, context)]));
    for (const [entity, own] of members) {
      const family = context.family(entity).flatMap((member) => members.get(member) ?? []);
      yield* entityFiles(own, family);
    }
    const scope = new EntityScope(optionsModule, context);
    yield scope.file([schemaGeneratorOptions(scope)]);
    yield* [...sharedFiles(context), ...hubFile(context)];
    yield* indexFiles(context);
    yield* context.runtime.files(targetContext.bundledTemplate, context.extension);
  },
};

const optionsModule = "runtime/schema-generator";

function indexFiles(context: MikroContext): TargetFile[] {
  const { model } = context;
  // MikroORM finds a class's schema. An array of the schemas would take far longer to type-check.
  const entities = model.entities.map((entity) => exportOf(entity));
  const exports = [
    ...entities,
    ...sharedExports(model),
    ...model.entities.map((entity) => exportOf(entity, schemaName(entity))),
    { from: `./${optionsModule}`, name: "schemaGenerator" },
    ...(context.runtime.used.has("json")
      ? [{ from: "./runtime/json", name: "JsonValue", isType: true }]
      : []),
  ];
  return indexModules(context, {
    exports,
    entities,
    more: (scope) => reconciliation(scope, context),
  });
}
