import type { TargetFile } from "../../emit/statements";
import { hubFile } from "../../mapping/files/class-modules";
import { exportOf, indexModules } from "../../mapping/files/index-modules";
import { sharedExports, sharedFiles } from "../../mapping/files/shared-files";
import { keyOf } from "../../schema/names";
import { expectFound, indexBy } from "../../support/collections";
import type { Target, TargetContext } from "../target";
import { TypeOrmContext, type SupportFile } from "./context";
import { warnOfCreation } from "./creation-warnings";
import { entityFiles } from "./entity-files";
import { foldSubclasses } from "./fold-subclasses";
import { losslessFile } from "./lossless";
import { RelationPlan } from "./relation-plan";
import { SyncPlan } from "./sync-plan";

export const typeorm: Target = {
  hasJoinedInheritance: () => false,

  *render(given, targetContext) {
    const model = foldSubclasses(given, targetContext.warn);
    const context = new TypeOrmContext(model, targetContext);
    const plans = { context, relations: new RelationPlan(context), sync: new SyncPlan(context) };
    for (const entity of [...model.entities, ...context.joinClasses])
      yield* entityFiles(entity, plans);
    warnOfCreation(context, plans.sync);
    yield* [
      ...filesWithMixins(context),
      ...hubFile(context),
      ...indexFiles(context, plans.relations),
      ...losslessFile(context),
      ...supportFiles(context, targetContext),
    ];
  },
};

/** With the files that those import. */
function supportFiles(
  { support, extension }: TypeOrmContext,
  { bundledTemplate }: TargetContext,
): TargetFile[] {
  const linked = (path: string): string =>
    bundledTemplate(path).replace(
      /(?<= from ")\.\/([\w-]+)/g,
      (_, file: SupportFile) => support.module(file) + extension,
    );
  // The loop also reaches what it adds to the set.
  for (const file of support.used) linked(`typeorm/${file}.ts`);
  return support.files(linked);
}

function filesWithMixins(context: TypeOrmContext): TargetFile[] {
  const tables = context.model.mixins.length > 0 ? [...context.tables.values()] : [];
  const columns = tables.flatMap((table) => [...table.columns.values()]);
  const mapped = indexBy(columns, ({ column }) => column);
  return sharedFiles(context, (field, scope) => {
    const { type } = expectFound(mapped.get(field.column), `the column ${field.column.name}`);
    return context.fieldType(field, type, scope);
  });
}

function indexFiles(context: TypeOrmContext, relations: RelationPlan): TargetFile[] {
  const { model } = context;
  // A join table's class is for users only where no many-to-many could stand for it.
  const needed = [...context.joinClasses].filter(({ table }) =>
    relations.uncrossed.has(keyOf(table)),
  );
  const exports = [
    ...[...model.entities, ...needed].map((it) => exportOf(it)),
    ...sharedExports(model),
  ];
  const entities = [...model.entities, ...context.joinClasses].map((it) => exportOf(it));
  return indexModules(context, { exports, entities });
}
