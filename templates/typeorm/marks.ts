// Which entities carry `@Lossless()`. Every correction leaves all others as TypeORM has them.
import type { Driver, EntityMetadata } from "typeorm";
import { EntityMetadataBuilder } from "typeorm/metadata-builder/EntityMetadataBuilder.js";
import { patch } from "./internals";

export type Column = EntityMetadata["columns"][number];
export type Relation = EntityMetadata["relations"][number];

interface Traits {
  /** No constraint backs the primary columns, so two rows may agree on them. */
  readonly keyless?: boolean;
  /** Its key has a type that TypeORM takes for text, but that `=` cannot compare with one. */
  readonly opaque?: boolean;
  /** A trigger may store other values than it is given. */
  readonly triggers?: boolean;
  /** MyISAM numbers the rows anew for each value of the key's other columns. */
  readonly grouped?: boolean;
}

const classes = new Map<unknown, Traits>();
const entities = new WeakMap<EntityMetadata, Traits>();

export function correctedBy(...corrections: (() => void)[]): (traits?: Traits) => ClassDecorator {
  onceBuilt((entity) => {
    const traits = entity.inheritanceTree.map((type) => classes.get(type)).find(Boolean);
    if (!traits) return;
    entities.set(entity, traits);
    for (const { junctionEntityMetadata } of entity.manyToManyRelations)
      if (junctionEntityMetadata) entities.set(junctionEntityMetadata, {});
  });
  for (const install of corrections) install();
  return (traits = {}) =>
    (target) =>
      void classes.set(target, traits);
}

export function isMarked(entity: EntityMetadata): boolean {
  return entities.has(entity);
}

export function isKeyless(entity: EntityMetadata): boolean {
  const traits = entities.get(entity);
  return traits !== undefined && (traits.keyless ?? entity.primaryColumns.length === 0);
}

export function isOpaque(column: Column): boolean {
  const ends = [column, column.referencedColumn];
  return ends.some((it) => it?.type === "text" && entities.get(it.entityMetadata)?.opaque);
}

export function hasTriggers(entity: EntityMetadata): boolean {
  return entities.get(entity)?.triggers ?? false;
}

export function countsByGroup(entity: EntityMetadata): boolean {
  return entities.get(entity)?.grouped ?? false;
}

export function forEachMarked(use: (entity: EntityMetadata) => void): void {
  onceBuilt((entity) => isMarked(entity) && use(entity));
}

/** Once for each driver that serves a marked entity. */
export function forEachDriver(use: (driver: Driver) => void): void {
  const drivers = new WeakSet<Driver>();
  forEachMarked(({ connection: { driver } }) => {
    if (drivers.has(driver)) return;
    drivers.add(driver);
    use(driver);
  });
}

function onceBuilt(use: (entity: EntityMetadata) => unknown): void {
  patch(EntityMetadataBuilder.prototype, "build", (_, proceed: () => EntityMetadata[]) => {
    const built = proceed();
    for (const entity of built) use(entity);
    return built;
  });
}
