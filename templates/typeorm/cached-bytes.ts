// The query cache holds JSON, from which bytes come back as an object that `save` would store.
import { patch } from "./internals";
import { forEachDriver, isMarked, type Column } from "./marks";

export function cachedBytes(): void {
  forEachDriver((driver) =>
    patch(driver, "prepareHydratedValue", (_, proceed, raw: unknown, column: Column) => {
      const { type, data } = Object(raw);
      const isCached = type === "Buffer" && !/json/.test(String(column.type));
      return isCached && isMarked(column.entityMetadata)
        ? proceed(Object(globalThis).Buffer.from(data), column)
        : proceed();
    }),
  );
}
