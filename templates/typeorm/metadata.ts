import { Index, type EntityMetadata } from "typeorm";
import { expectInternals } from "./internals";

/** An index's list of columns is the one callback that TypeORM makes with finished metadata. */
export function withMetadata(target: object, use: (entity: EntityMetadata) => void): void {
  const decorate = Index(function (this: EntityMetadata["indices"][number]) {
    expectInternals(this, "entityMetadata", "synchronize");
    const entity = this.entityMetadata;
    expectInternals(entity, "connection", "tablePath");
    this.synchronize = false;
    use(entity);
    return entity.columns.map(({ propertyPath }) => propertyPath);
  });
  decorate(target as new () => object);
}

/** The table's path with a NUL for each dot within a name, where TypeORM would split it. */
export function undottedPath({ connection, tableName, schema, database }: EntityMetadata): string {
  const [name = "", ...owners] = [tableName, schema, database].map((part) =>
    part?.replace(/\./g, "\0"),
  );
  return connection.driver.buildTableName(name, ...owners);
}
