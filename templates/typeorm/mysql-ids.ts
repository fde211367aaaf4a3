// The driver gives a new id beyond 2^53 as text, to which TypeORM then appends the row's position.
import type { EntityMetadata, ObjectLiteral } from "typeorm";
import { patch } from "./internals";
import { forEachMarked, isMarked } from "./marks";

export function mysqlIds(): void {
  const drivers = new WeakSet<object>();
  forEachMarked(({ connection: { driver } }) => {
    if (drivers.has(driver)) return;
    drivers.add(driver);
    patch(
      driver,
      "createGeneratedMap",
      (_, proceed, entity: EntityMetadata, result?: ObjectLiteral, at: number = 0) => {
        const id: unknown = result?.["insertId"];
        const column = entity.columns.find(
          ({ generationStrategy }) => generationStrategy === "increment",
        );
        if (typeof id !== "string" || !column || !isMarked(entity)) return proceed();
        return column.createValueMap(String(BigInt(id) + BigInt(at)));
      },
    );
  });
}
