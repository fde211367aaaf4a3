// A view without a key must be a virtual entity, and MikroORM drops the view behind one of those.
// Needed for MikroORM 7.
import { objectLiteral } from "../../../emit/literals";
import type { Statement } from "../../../emit/statements";
import type { Entity } from "../../../model/types";
import type { EntityScope } from "../entity-scope";
import { storageOf } from "../storage";
import { definitionOptions } from "../views";

export function keptView(entity: Entity, schema: string, scope: EntityScope): Statement[] {
  const { context } = scope;
  const isVirtual = storageOf(entity) === "view" && context.keyColumns(entity).length === 0;
  if (!isVirtual || context.version === 6 || entity.table.definition === undefined) return [];
  const view = objectLiteral(definitionOptions(entity, context), "lines");
  return [`${scope.runtime("view-definition", "defineView")}(${schema}, ${view});`];
}
