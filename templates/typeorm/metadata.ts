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
