// The calls after a schema that SQL Server and Oracle need.
import { stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import type { Entity } from "../../model/types";
import type { EntityScope } from "./entity-scope";
import { storageOf } from "./storage";

export function keptServerColumns(entity: Entity, schema: string, scope: EntityScope): Statement[] {
  const names = entity.fields
    .filter(
      (field) => field.column.generated === "system" && !scope.context.carrierOf(entity, field),
    )
    .map(({ name }) => name);
  if (names.length === 0 || storageOf(entity) !== "table") return [];
  return [`${scope.runtime("server-columns", "keepColumns")}(${schema}, ${stringList(names)});`];
}

export function keptColumnCase({ table }: Entity, schema: string, scope: EntityScope): Statement[] {
  if (!scope.context.profile.lowersResultNames) return [];
  const hasCapitals = table.columns.some(({ name }) => name !== name.toLowerCase());
  return hasCapitals ? [`${scope.runtime("column-case", "keepColumnCase")}(${schema});`] : [];
}
