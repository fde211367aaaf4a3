// A trigger or an ON UPDATE rule can change the rows of a `save`, which the next would then undo.
// Here each object takes the values over from its row. A new one without a row cannot be saved again.
import type { ObjectLiteral } from "typeorm";
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectDatabaseEntityLoader } from "typeorm/persistence/SubjectDatabaseEntityLoader.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { isSame } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { hasTriggers, isKeyless, isMarked, type Relation } from "./marks";
import { groupBy } from "./row-keys";
import { fieldOf, findRows } from "./stored-rows";

const rowless = new WeakSet<object>();

export function triggeredRows(): void {
  patch(SubjectDatabaseEntityLoader.prototype, "load", (self, proceed) => {
    const lost = self["subjects"].find(({ entity }) => entity && rowless.has(entity));
    if (!lost) return proceed();
    throw new Error(
      `This ${lost.metadata.name} has no row: the database ignored it, moved it or changed its key as it was inserted. Load the row to change it.`,
    );
  });

  // The last step that can wait for a query, before the listeners are told.
  patch(SubjectExecutor.prototype, "executeRecoverOperations", async (self, proceed) => {
    expectInternals(
      self,
      "allSubjects",
      "insertSubjects",
      "updateSubjects",
      "removeSubjects",
      "queryRunner",
    );
    await proceed();
    if (self["options"]?.reload === false) return;
    const written = [
      ...self["insertSubjects"],
      ...self["updateSubjects"],
      ...self["removeSubjects"],
    ];
    if (!written.some(reachesFurther)) return;
    const saved = self["allSubjects"].filter(
      ({ entity, metadata, mustBeRemoved }) =>
        entity && !mustBeRemoved && isMarked(metadata) && !isKeyless(metadata),
    );
    for (const [entity, subjects] of groupBy(saved, ({ metadata }) => metadata)) {
      const keyed = subjects.filter(({ identifier = {} }) => entity.hasAllPrimaryKeys(identifier));
      const found = keyed.length > 0 ? await findRows(entity, keyed, self["queryRunner"]) : [];
      const rows = new Map(keyed.map((subject, at) => [subject, found[at]?.[0]]));
      for (const subject of subjects) {
        const row = rows.get(subject);
        if (row) takeOver(subject, row);
        else if (!subject.databaseEntity && hasTriggers(entity)) disown(subject);
      }
    }
  });
}

function reachesFurther({ metadata, databaseEntity, diffColumns }: Subject): boolean {
  const isFollowed = ({ inverseRelation: back }: Relation): boolean =>
    back?.joinColumns.some(({ referencedColumn: to }) => to && diffColumns.includes(to)) ?? false;
  return hasTriggers(metadata) || (!!databaseEntity && metadata.relations.some(isFollowed));
}

/** The defaults that were worked out for it are not those of any row. */
function disown(subject: Subject): void {
  subject.generatedMap = {};
  rowless.add(subject.entity ?? {});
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
