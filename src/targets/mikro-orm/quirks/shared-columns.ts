// MikroORM lets a relation redefine the columns that it shares with fields, and drops a foreign key
// that no relation stands for. A generated helper keeps both as they are.
// Needed for MikroORM 6 and 7.
import { flag, listOf, objectLiteral, stringList, stringLiteral } from "../../../emit/literals";
import type { Statement } from "../../../emit/statements";
import type { EntityMembers } from "../entity-members";
import type { EntityScope } from "../entity-scope";
import { constraintOptions, needsIndex } from "../foreign-keys";
import { storageOf } from "../storage";

export function sharingOfColumns(
  members: EntityMembers,
  schema: string,
  scope: EntityScope,
): Statement[] {
  const { entity, context, bareKeys, sharedColumns } = members;
  if (sharedColumns.size === 0 || storageOf(entity) !== "table") return [];
  const keys = bareKeys.map((key) =>
    objectLiteral({
      fieldNames: stringList(key.columns),
      referencedTableName: stringLiteral(context.label(key.references)),
      referencedColumnNames: stringList(key.referencedColumns),
      ...constraintOptions(key, context.model.dialect),
      index: flag(needsIndex(key, entity.table, context)),
    }),
  );
  const args = keys.length > 0 ? `${schema}, ${listOf(keys)}` : schema;
  return [`${scope.runtime("shared-columns", "shareColumns")}(${args});`];
}
