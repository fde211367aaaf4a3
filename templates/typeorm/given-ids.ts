// On PostgreSQL, TypeORM leaves a serial out of an insert even if the object has a value for it.
import { InsertQueryBuilder } from "typeorm";
import { expectInternals, patch } from "./internals";
import { isMarked, type Column } from "./marks";

export function givenIds(): void {
  const { prototype } = InsertQueryBuilder;
  expectInternals(prototype, "getValueSets");
  patch(prototype, "getInsertedColumns", (query, proceed: () => Column[]) => {
    const columns = proceed();
    const { mainAlias, insertColumns, valuesSet } = query.expressionMap;
    if (!mainAlias?.hasMetadata || !isMarked(mainAlias.metadata)) return columns;
    if (insertColumns.length > 0 || !valuesSet) return columns;
    const isGiven = (column: Column): boolean =>
      column.isInsert &&
      query["getValueSets"]().some((values) => (column.getEntityValue(values) ?? null) !== null);
    return mainAlias.metadata.columns.filter((it) => columns.includes(it) || isGiven(it));
  });
}
