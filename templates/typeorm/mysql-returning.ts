// The driver closes the connection over a result with a column `__proto__`, which RETURNING would give.
import { patch } from "./internals";
import { forEachMarked } from "./marks";

export function mysqlReturning(): void {
  forEachMarked(({ columns, connection }) => {
    if (columns.some(({ databaseName }) => databaseName === "__proto__"))
      patch(connection.driver, "isReturningSqlSupported", () => false);
  });
}
