// The driver gives an enum or a set of the binary character set as bytes.
import { patch } from "./internals";
import { forEachDriver, isMarked, type Column } from "./marks";

export function mysqlLabels(): void {
  forEachDriver((driver) => {
    patch(driver, "prepareHydratedValue", (_, proceed, raw: unknown, column: Column) =>
      column.enum && ArrayBuffer.isView(raw) && isMarked(column.entityMetadata)
        ? proceed(String(raw), column)
        : proceed(),
    );
  });
}
