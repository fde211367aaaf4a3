// Under INHERITS two rows can have one key. TypeORM would load them as one, and write to both. As
// `save` and `remove` load the row first, this stops them too.
import type { ObjectLiteral } from "typeorm";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked } from "./marks";

export function repeatedKeys(): void {
  const { prototype } = RawSqlResultsToEntityTransformer;
  expectInternals(prototype, "buildAlias");
  patch(
    prototype,
    "transformRawResultsGroup",
    (self, proceed, rows: ObjectLiteral[], alias: Alias) => {
      const { name, metadata: entity } = alias;
      if (rows.length < 2 || !isMarked(entity) || isKeyless(entity)) return proceed();
      const textIn = (row: ObjectLiteral | undefined, columns = entity.columns): string =>
        textOf(columns.map((it) => row?.[self["buildAlias"](name, it.databaseName)]));
      const first = textIn(rows[0]);
      if (entity.tableType === "view" || rows.every((row) => textIn(row) === first))
        return proceed();
      const key = textIn(rows[0], entity.primaryColumns);
      throw new Error(
        `${entity.name} has several rows with the key ${key}, which INHERITS allows.`,
      );
    },
  );
}
