// MySQL reports one id for an INSERT, to which TypeORM adds each row's position. That is wrong where
// some rows bring their own, where the server counts in steps, and beyond 2^53.
import {
  InsertQueryBuilder,
  type EntityMetadata,
  type InsertResult,
  type ObjectLiteral,
} from "typeorm";
import { ReturningResultsEntityUpdator } from "typeorm/query-builder/ReturningResultsEntityUpdator.js";
import { expectInternals, patch } from "./internals";
import { forEachDriver, isMarked, type Column } from "./marks";

/** The id of each row, by the driver's result. */
const ids = new WeakMap<object, unknown[]>();

export function mysqlIds(): void {
  // The numbered rows go last, where no given id can come between them.
  patch(InsertQueryBuilder.prototype, "execute", async (query, proceed: () => Promise<unknown>) => {
    const { mainAlias, valuesSet: rows, onUpdate, onIgnore } = query.expressionMap;
    const column = mainAlias?.hasMetadata ? counterOf(mainAlias.metadata) : undefined;
    if (!column || !Array.isArray(rows) || onUpdate || onIgnore) return proceed();
    const sorted = [...rows].sort((a, b) => +isGiven(b, column) - +isGiven(a, column));
    if (sorted.every((row, at) => row === rows[at])) return proceed();
    query.expressionMap.valuesSet = sorted;
    const result = (await proceed()) as InsertResult;
    const places = new Map(sorted.map((row, at) => [row, at]));
    for (const list of ["identifiers", "generatedMaps"] as const)
      result[list] = rows.flatMap((row) => result[list][places.get(row) ?? -1] ?? []);
    return result;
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

function counterOf(entity: EntityMetadata | undefined): Column | undefined {
  const columns = entity && isMarked(entity) ? entity.columns : [];
  return columns.find(({ generationStrategy }) => generationStrategy === "increment");
}

/** MySQL numbers a row that it is given 0 for, too. */
function isGiven(row: ObjectLiteral, column: Column): boolean {
  return Number(column.getEntityValue(row) ?? 0) !== 0;
}
