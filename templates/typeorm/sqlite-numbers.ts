// Any column of SQLite can hold an integer of 64 bits, which the driver rounds without a word.
import type { EntityMetadata } from "typeorm";
import { refuse, sendSources } from "./codecs";
import { patch } from "./internals";
import { forEachDriver, isMarked, type Column } from "./marks";

export function sqliteNumbers(): void {
  forEachDriver((driver) => {
    patch(driver, "prepareHydratedValue", (_, proceed, raw: unknown, column: Column) => {
      const size = typeof raw === "number" ? Math.abs(raw) : 0;
      const isRounded = size > Number.MAX_SAFE_INTEGER && size <= 2 ** 63;
      if (
        isRounded &&
        isMarked(column.entityMetadata) &&
        !/real|floa|doub/.test(String(column.type))
      )
        refuse(column, "an integer beyond 2^53, which the driver has rounded");
      return proceed();
    });
    // It takes the new id 0, which follows -1, for none.
    patch(driver, "createGeneratedMap", (_, proceed, entity: EntityMetadata, id: unknown) => {
      const column = entity.columns.find((it) => it.generationStrategy === "increment");
      return proceed() ?? (id === 0 && isMarked(entity) ? column?.createValueMap(0) : undefined);
    });
    // TypeORM pastes a number into the statement, where SQLite has no word for infinity.
    sendSources(driver, (value) =>
      value === Infinity || value === -Infinity ? () => (value < 0 ? "-9e999" : "9e999") : value,
    );
  });
}
