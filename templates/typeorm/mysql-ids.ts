// MySQL reports one id for an INSERT, to which TypeORM adds each row's position. That is wrong where
// some rows bring their own, where the server counts in steps, and beyond 2^53.
import {
  InsertQueryBuilder,
  type EntityMetadata,
  type InsertResult,
  type ObjectLiteral,
} from "typeorm";
import { ReturningResultsEntityUpdator } from "typeorm/query-builder/ReturningResultsEntityUpdator.js";
import { counterOf, isGiven } from "./inserted-rows";
import { expectInternals, patch } from "./internals";
import { countsByGroup, forEachDriver } from "./marks";

/** The id of each row, by the driver's result. */
const ids = new WeakMap<object, unknown[]>();

export function mysqlIds(): void {
  patch(InsertQueryBuilder.prototype, "execute", async ({ expressionMap }, proceed) => {
    const { mainAlias, valuesSet = [], onUpdate } = expressionMap;
    const column = onUpdate && mainAlias?.hasMetadata ? counterOf(mainAlias.metadata) : undefined;
    const isZero = (row: ObjectLiteral): boolean => String(column?.getEntityValue(row)) === "0";
    if (
      column &&
      [onUpdate.conflict].flat().includes(column.databaseName) &&
      [valuesSet].flat().some(isZero)
    )
      throw new Error(
        `An upsert would give the ${column.entityMetadata.name} with the id 0 a new row. Use save.`,
      );
    // Such a table numbers each group of rows by itself, so one id tells nothing of the others.
    const entity = [valuesSet].flat().length > 1 && mainAlias?.hasMetadata && mainAlias.metadata;
    if (
      entity &&
      countsByGroup(entity) &&
      !entity.connection.driver.isReturningSqlSupported("insert")
    )
      expressionMap.updateEntity = false;
    return proceed();
  });

  const { prototype } = ReturningResultsEntityUpdator;
  patch(
    prototype,
    "insert",
    async (self, proceed, { raw }: InsertResult, rows: ObjectLiteral[]) => {
      expectInternals(self, "expressionMap", "queryRunner");
      const column = counterOf(self["expressionMap"].mainAlias?.metadata);
      if (!column || !raw?.insertId || (rows.length === 1 && typeof raw.insertId === "number"))
        return proceed();
      const [{ step }] = await self["queryRunner"].query(
        "SELECT @@auto_increment_increment AS step",
      );
      let count = 0;
      const next = (): bigint => BigInt(raw.insertId) + BigInt(step * count++);
      const typed = column.type === "bigint" ? String : Number;
      ids.set(
        raw,
        rows.map((row) => (isGiven(row, column) ? column.getEntityValue(row) : typed(next()))),
      );
      return proceed();
    },
  );

  forEachDriver((driver) => {
    patch(driver, "createGeneratedMap", (_, proceed, entity: EntityMetadata, raw = {}, at = 0) => {
      const id = ids.get(raw as object)?.[at as number];
      return id === undefined ? proceed() : counterOf(entity)?.createValueMap(id);
    });
  });
}
