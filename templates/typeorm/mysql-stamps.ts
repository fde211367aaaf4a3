// TypeORM may set a new row's key by an UPDATE, where ON UPDATE would replace the time that it was
// inserted with. A column that is assigned to itself stays.
import type { ObjectLiteral } from "typeorm";
import { Subject } from "typeorm/persistence/Subject.js";
import { patch } from "./internals";
import { isMarked } from "./marks";

export function mysqlStamps(): void {
  const { prototype } = Subject;
  patch(prototype, "createValueSetAndPopChangeMap", (subject, proceed: () => ObjectLiteral) => {
    const [values, { metadata, insertedValueSet }] = [proceed(), subject];
    if (!insertedValueSet || !isMarked(metadata)) return values;
    for (const { onUpdate, propertyName, databaseName } of metadata.columns)
      if (onUpdate) values[propertyName] ??= () => metadata.connection.driver.escape(databaseName);
    return values;
  });
}
