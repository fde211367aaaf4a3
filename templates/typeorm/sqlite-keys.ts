// SQLite lets NULL into most primary keys. TypeORM would load all such rows as one, and save it as new.
import type { ObjectLiteral } from "typeorm";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { expectInternals, patch } from "./internals";
import { isKeyless, isMarked, type Column } from "./marks";

export function sqliteKeys(): void {
  const { prototype } = RawSqlResultsToEntityTransformer;
  expectInternals(prototype, "buildAlias");
  patch(
    prototype,
    "transformRawResultsGroup",
    (self, proceed, rows: ObjectLiteral[], alias: Alias) => {
      const { name, metadata: entity } = alias;
      if (!isMarked(entity) || isKeyless(entity)) return proceed();
      const cellOf = (column: Column): unknown =>
        rows[0]?.[self["buildAlias"](name, column.databaseName)];
      const empty = entity.primaryColumns.find((column) => cellOf(column) === null);
      // A join that finds no row has nothing but nulls.
      if (!empty || entity.columns.every((column) => cellOf(column) == null)) return proceed();
      throw new RangeError(`${entity.name}.${empty.propertyName} is NULL in a row, but is a key.`);
    },
  );
}
