// What the helpers use of MikroORM's own objects, spelled so that it fits versions 6 and 7.
import type { Configuration, EntityManager, Platform, Type } from "@mikro-orm/core";

export type Values = Record<PropertyKey, unknown>;

export interface Property {
  name: string;
  kind: string;
  /** As the schema gives it. Discovery turns it into `fieldNames`. */
  fieldName?: string;
  fieldNames: string[];
  columnTypes?: string[];
  referencedColumnNames: string[];
  ownColumns?: string[];
  targetMeta?: Meta;
  mappedBy?: string;
  deleteRule?: string;
  customType?: Type<unknown, unknown> | undefined;
  runtimeType?: string;
  defaultRaw?: string;
  extra?: string;
  generated?: unknown;
  formula?: unknown;
  onCreate?: (entity: Values, em: EntityManager) => unknown;
  autoincrement?: boolean;
  getter?: boolean;
  inherited?: boolean;
  nullable?: boolean;
  owner?: boolean;
  persist?: boolean;
  primary?: boolean;
  discriminatorMap?: Record<string, new () => object>;
  /** Our own: its foreign key has ON DELETE CASCADE, but the relation does not stand for it. */
  isCascaded?: boolean;
  /** Our own: its key cannot stay NULL until an update. */
  cannotWait?: boolean;
  /** Our own: the real name of its column, where `fieldNames` has a stand-in. */
  column?: string;
  /** Our own: the referenced column of each, where a foreign key is more than a primary key. */
  foreignKey?: [column: string, referenced: string][];
}

export interface Meta {
  class: { prototype: object };
  className: string;
  root: Meta;
  virtual?: boolean;
  discriminatorColumn?: string;
  /** Set by `withoutKey`. */
  isKeyless?: boolean;
  /** What `disguiseColumns` has MikroORM call these columns. */
  standIns?: Map<string, string>;
  properties: Record<string, Property>;
  props: Property[];
  relations: Property[];
  comparableProps: Property[];
  primaryKeys: string[];
  definedProperties: PropertyDescriptorMap;
  hooks: Record<string, unknown[] | undefined>;
  getPrimaryProps(): Property[];
}

export interface Entity extends Values {
  __meta: Meta;
  __helper: {
    __data: Values;
    __em?: EntityManager;
    __identifier?: unknown;
    __initialized: boolean;
    __managed?: boolean;
    __originalEntityData?: Values;
    getPrimaryKey(): unknown;
    hasPrimaryKey(): boolean;
  };
}

export interface ChangeSet {
  type: string;
  entity: Entity;
  meta: Meta;
  payload: Values;
  originalEntity?: Values;
}

/** What a hook is called with. */
export interface Write {
  entity: Entity;
  em: EntityManager;
  changeSet: ChangeSet;
}

export type PropagateArgs = [
  far: Entity,
  near: Entity,
  relation: Property,
  back: Property,
  value: unknown,
];

interface Select {
  select(field: unknown): Select;
  where(condition: Values): Select;
  execute(method: "all", maps: false): Promise<Values[]>;
}

/** One MikroORM instance. */
export interface Orm {
  em: EntityManager;
  config: Configuration;
  platform: Platform;
  /** By class, or in version 6 by name. */
  metaOf(entity: unknown): Meta | undefined;
  driver: {
    mapResult(row: Values, meta: Meta): Values;
    createQueryBuilder(entity: unknown, ctx: unknown, use: "write", converts: false): Select;
    count(entity: unknown, where: Values, options: object): Promise<number>;
    findOne(entity: unknown, where: Values, options: object): Promise<Values | null>;
    nativeInsertMany(entity: unknown, rows: Values[], options: object): Promise<unknown>;
    nativeDelete(entity: unknown, where: Values, options: object): Promise<unknown>;
    execute(sql: string, params: unknown[], method: "get", ctx: unknown): Promise<Values>;
  };
  comparator: { prepareEntity(entity: Entity): Values };
  hydrator: { hydrate(entity: Entity, meta: Meta, data: Values, ...rest: unknown[]): void };
}
