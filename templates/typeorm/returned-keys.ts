// TypeORM asks for a new row's key only if the column has a default of its own, and not if a domain
// or a trigger supplies it.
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
