// JSON's null and strings, which TypeORM takes for SQL's null and for text that is not yet parsed.
import type { InsertResult, ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { ReturningResultsEntityUpdator } from "typeorm/query-builder/ReturningResultsEntityUpdator.js";
import { useCodecs } from "./codecs";
import { patch } from "./internals";
import { isMarked, type Column } from "./marks";

export function json(): void {
  useCodecs((column) =>
    isJson(column) && !column.isNullable ? { write: (value) => JSON.stringify(value) } : undefined,
  );

  // TypeORM writes a copy of a document, in which a key called `__proto__` is missing.
  patch(
    Subject.prototype,
    "createValueSetAndPopChangeMap",
    (subject, proceed: () => ObjectLiteral) => {
      const { metadata, changeMaps } = subject;
      const values = proceed();
      for (const { column, value } of isMarked(metadata) && !metadata.isJunction
        ? changeMaps
        : []) {
        if (!column || !/^jsonb?$/.test(String(column.type)) || column.embeddedMetadata) continue;
        values[column.propertyName] = value;
      }
      return values;
    },
  );

  // Without RETURNING, `save` loads what the database has supplied, and then converts it again.
  for (const write of ["insert", "update"] as const) {
    const { prototype } = ReturningResultsEntityUpdator;
    patch(
      prototype,
      write,
      async (self, proceed: () => Promise<void>, result: Pick<InsertResult, "generatedMaps">) => {
        await proceed();
        const { mainAlias, callListeners } = self["expressionMap"];
        const entity = mainAlias?.metadata;
        if (callListeners || !entity || !isMarked(entity)) return;
        if (entity.connection.driver.isReturningSqlSupported(write)) return;
        for (const { propertyName: name } of entity.columns.filter(isJson)) {
          for (const values of result.generatedMaps)
            if (typeof values[name] === "string") values[name] = JSON.stringify(values[name]);
        }
      },
    );
  }
}

function isJson({ type, isArray }: Column): boolean {
  return (type === "json" || type === "jsonb") && !isArray;
}
