// Without RETURNING, TypeORM cannot learn a key that a default supplies. So that is asked for first.
import { InsertQueryBuilder } from "typeorm";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked } from "./marks";

export function defaultKeys(): void {
  const { prototype } = InsertQueryBuilder;
  expectInternals(prototype, "getValueSets");
  patch(prototype, "execute", async (query, proceed: () => Promise<unknown>) => {
    const { mainAlias, updateEntity, valuesSet } = query.expressionMap;
    if (!mainAlias?.hasMetadata || !isMarked(mainAlias.metadata)) return proceed();
    const entity = mainAlias.metadata;
    const { driver } = entity.connection;
    if (!updateEntity || !valuesSet || driver.isReturningSqlSupported("insert")) return proceed();
    // The table's name lets the driver's result be read as exactly as the table's.
    const alias = driver.escape(entity.tableName);
    for (const column of isKeyless(entity) ? entity.columns : entity.primaryColumns) {
      const sql = driver.normalizeDefault(column);
      for (const values of sql === undefined ? [] : query["getValueSets"]()) {
        if (column.getEntityValue(values) !== undefined) continue;
        const select = `SELECT ${sql} AS ${driver.escape("value")} FROM (SELECT 1) AS ${alias}`;
        const [{ value }] = await entity.connection.query(select, [], query["queryRunner"]);
        column.setEntityValue(values, driver.prepareHydratedValue(value, column));
        // This is where TypeORM keeps the UUIDs that it makes, to hand them to the object.
        const at = query["getValueSets"]().indexOf(values);
        (query.expressionMap.locallyGenerated[at] ??= {})[column.propertyName] =
          column.getEntityValue(values);
      }
    }
    return proceed();
  });
}
