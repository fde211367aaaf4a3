// TypeORM asks for a new row's key only if the column has a default of its own, and not a domain's.
import { patch } from "./internals";
import { forEachMarked, type Column } from "./marks";

export function returnedKeys(): void {
  forEachMarked((entity) => {
    if (entity.isJunction) return;
    patch(entity, "getInsertionReturningColumns", (_, proceed: () => Column[]) => [
      ...new Set([...entity.primaryColumns, ...proceed()]),
    ]);
  });
}
