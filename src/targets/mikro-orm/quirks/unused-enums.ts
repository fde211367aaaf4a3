// MikroORM drops an enum type that no entity uses. So the first entity claims those.
// Needed for MikroORM 6 and 7.
import { objectLiteral, stringList } from "../../../emit/literals";
import type { Statement } from "../../../emit/statements";
import type { Entity } from "../../../model/types";
import { keyOf } from "../../../schema/names";
import type { EntityScope } from "../entity-scope";
import { isSkipped, storageOf } from "../storage";

export function keptEnums(entity: Entity, schema: string, scope: EntityScope): Statement[] {
  const { dialect, entities, enums } = scope.context.model;
  const isTable = (it: Entity): boolean => storageOf(it) === "table" && !isSkipped(it.table);
  if (dialect !== "postgres" || enums.length === 0) return [];
  const first =
    entities.find((it) => !it.parent && isTable(it)) ?? entities.find((it) => !it.parent);
  if (entity !== first) return [];
  const columns = entities.filter(isTable).flatMap(({ table }) => table.columns);
  const used = new Set(columns.flatMap(({ type }) => (type.enum ? keyOf(type.enum) : [])));
  const unused = enums
    .filter((type) => !used.has(keyOf(type)))
    .map((type) => [`${type.schema}.${type.name}`, stringList(type.values)] as const);
  if (unused.length === 0) return [];
  return [`${scope.runtime("unused-enums", "keepEnums")}(${schema}, ${objectLiteral(unused)});`];
}
