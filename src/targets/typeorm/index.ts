import { indexModules, type IndexExport } from "../../emit/index-modules";
import { mixinExports, mixinsFile } from "../../emit/mixins-file";
import { hubFile } from "../../emit/related-classes";
import type { TargetFile } from "../../emit/statements";
import { enumExports, enumsFile } from "../../emit/value-types";
import type { Entity } from "../../model/types";
import { expectFound, indexBy } from "../../support/collections";
import type { Target } from "../target";
import { TypeOrmContext } from "./context";
import { entityFiles } from "./entity-files";
import { foldSubclasses } from "./fold-subclasses";
import { RelationPlan } from "./relation-plan";
import { SyncPlan } from "./sync-plan";
import { fieldType } from "./value-type";

export const typeorm: Target = {
  hasJoinedInheritance: () => false,

  *render(given, targetContext) {
    const model = foldSubclasses(given, targetContext.warn);
    const context = new TypeOrmContext(model, targetContext);
    const plans = { context, relations: new RelationPlan(context), sync: new SyncPlan(context) };
    for (const entity of [...model.entities, ...context.joinClasses])
      yield* entityFiles(entity, plans);
    yield* [
      ...enumsFile(model),
      ...mixinFiles(context),
      ...hubFile(model, context.extension),
      ...indexFiles(context, plans.relations),
      ...context.support.files(targetContext),
    ];
  },
};

function mixinFiles(context: TypeOrmContext): TargetFile[] {
  if (context.model.mixins.length === 0) return [];
  const columns = [...context.tables.values()].flatMap((table) => [...table.columns.values()]);
  const mapped = indexBy(columns, ({ column }) => column);
  return mixinsFile(context.model, context.extension, (field, scope) => {
    const { type } = expectFound(mapped.get(field.column), `the column ${field.column.name}`);
    return fieldType(field, type, scope, context);
  });
}

function indexFiles(context: TypeOrmContext, relations: RelationPlan): TargetFile[] {
  const { model } = context;
  const exportOf = (entity: Entity): IndexExport => ({
    from: `./${entity.module}`,
    name: entity.className,
    of: entity,
  });
  // A join table's class is for users only where no many-to-many could stand for it.
  const needed = [...context.joinClasses].filter(({ table }) =>
    relations.isLeftWithoutRelation(table),
  );
  const exports = [
    ...[...model.entities, ...needed].map(exportOf),
    ...enumExports(model),
    ...mixinExports(model),
  ];
  const entities = [...model.entities, ...context.joinClasses].map(exportOf);
  return indexModules(model, { exports, entities }, context.extension);
}
