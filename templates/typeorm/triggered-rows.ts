// A trigger can store other values than `save` sent, which the next `save` would then overwrite.
// Here an object takes them over from its row.
import type { ObjectLiteral } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { isSame } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { hasTriggers } from "./marks";
import { groupBy } from "./row-keys";
import { fieldOf, findRows } from "./stored-rows";

export function triggeredRows(): void {
  // The last step that can wait for a query, before the listeners are told.
  patch(SubjectExecutor.prototype, "executeRecoverOperations", async (self, proceed) => {
    expectInternals(self, "insertSubjects", "updateSubjects", "queryRunner");
    await proceed();
    if (self["options"]?.reload === false) return;
    const saved = [...new Set([...self["insertSubjects"], ...self["updateSubjects"]])].filter(
      ({ entity, identifier, metadata }) => entity && identifier && hasTriggers(metadata),
    );
    for (const [entity, subjects] of groupBy(saved, ({ metadata }) => metadata)) {
      const rows = await findRows(entity, subjects, self["queryRunner"]);
      subjects.forEach((subject, at) => rows[at]?.forEach((row) => takeOver(subject, row)));
    }
  });
}

function takeOver(subject: Subject, row: ObjectLiteral): void {
  const { entity: object = {}, generatedMap, metadata } = subject;
  for (const column of metadata.columns.filter((it) => !it.isVirtual && !it.isPrimary)) {
    const [own, stored] = [fieldOf(object, column), fieldOf(row, column)];
    if (stored === undefined) continue;
    // TypeORM is about to assign what the statement returned, which a later trigger may have changed.
    if (generatedMap && fieldOf(generatedMap, column) !== undefined)
      column.setEntityValue(generatedMap, stored);
    if (own === undefined ? subject.databaseEntity : isSame(column, own, stored)) continue;
    column.setEntityValue(object, stored);
    for (const { joinColumns, propertyName } of metadata.relationsWithJoinColumns)
      if (joinColumns.some(({ databaseName }) => databaseName === column.databaseName))
        Reflect.deleteProperty(object, propertyName);
  }
}
