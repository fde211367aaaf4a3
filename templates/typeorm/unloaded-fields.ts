// TypeORM gives null to each nullable field that was not loaded, or whose default it has not read
// back, and the next `save` would store that. Here such a field stays absent.
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { expectInternals, patch } from "./internals";
import { isMarked } from "./marks";

export function unloadedFields(): void {
  patch(SubjectExecutor.prototype, "execute", async (executor, proceed: () => Promise<void>) => {
    expectInternals(executor, "allSubjects");
    const readsDefaults = executor["options"]?.reload !== false;
    const absent = executor["allSubjects"].flatMap(({ entity, databaseEntity, metadata }) =>
      entity && isMarked(metadata)
        ? metadata.columns
            .filter((column) => databaseEntity || (!readsDefaults && column.default !== undefined))
            .filter((column) => column.isNullable && column.getEntityValue(entity) === undefined)
            .map((column) => ({ entity, column }))
        : [],
    );
    await proceed();
    for (const { entity, column } of absent)
      if (column.getEntityValue(entity) === null) column.setEntityValue(entity, undefined);
  });
}
