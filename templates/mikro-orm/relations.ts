import { DecimalType, UnitOfWork } from "@mikro-orm/core";
import { lateCascades, withHeirs } from "./cascades";
import { spareDeparted } from "./departures";
import {
  addHook,
  extend,
  propertiesOf,
  wrapClassMethod,
  wrapMethod,
  type Install,
} from "./extension";
import { getters, upsertKeys, withRelations } from "./given-keys";
import { joinedReferences } from "./joined-references";
import { cellsOf, isOwningSide, leavesOf, textOf } from "./keys";
import { storeRecreated } from "./known-keys";
import type { ChangeSet, Entity, Meta, Orm, Property, Values } from "./orm-model";
import { keepMovedMembers, refuseRevival } from "./orphans";
import { keepPendingLinks } from "./pending-links";
import { refreshInPlace } from "./refresh-in-place";

interface Facts {
  /** Whether another table INHERITS from this one. */
  hasHeirs?: boolean;
  /** The relations with ON DELETE CASCADE that have no `deleteRule` to say so. */
  cascaded?: string[];
}

/**
 * For an entity with foreign keys, so that each is written when the program has set it, and only then.
 * A key may also be given to `em.create`, `em.assign` and `em.upsert` by the name of its getter.
 */
export function trackKeys(
  schema: { meta: { class: object } },
  { hasHeirs, cascaded = [] }: Facts = {},
): void {
  for (const name of cascaded) Object.assign(propertiesOf(schema)[name]!, { isCascaded: true });
  if (hasHeirs) withHeirs.add(schema.meta.class);
  extend(schema, trackedKeys);
  extend(schema, lateCascades);
}

const trackedKeys: Install = (orm, has) => {
  keepMovedMembers();
  spareDeparted();
  keepPendingLinks();
  refreshInPlace();
  upsertKeys();
  joinedReferences(orm, has);
  wrapClassMethod(UnitOfWork, "scheduleExtraUpdate", emptyMeanwhile);

  wrapMethod(orm.hydrator, "hydrate", (hydrate, ...args: HydrateArgs) => {
    const [entity, meta, data, factory, type, isNew, ...rest] = args;
    return hydrate(
      entity,
      meta,
      isNew ? withRelations(data, meta) : data,
      factory,
      type,
      isNew,
      ...rest,
    );
  });

  // After a row that failed to load, MikroORM would take each relation that is set for a loaded one.
  for (const method of ["hydrate", "hydrateReference"]) {
    wrapMethod(orm.hydrator, method, (hydrate, ...args: unknown[]) => {
      const running = Reflect.get(orm.hydrator, "running");
      try {
        return hydrate(...args);
      } finally {
        Reflect.set(orm.hydrator, "running", running);
      }
    });
  }

  wrapMethod(orm.comparator, "prepareEntity", (prepare: (of: Entity) => Values, entity: Entity) => {
    const values = prepare(entity);
    const stored = has(entity.__meta) && entity.__helper.__originalEntityData;
    if (!stored) return values;
    for (const relation of entity.__meta.relations) {
      const { name } = relation;
      if (stored[name] == null || stored[name] === values[name] || !isOwningSide(relation))
        continue;
      if (values[name] === undefined && isOrphaned(entity, relation)) values[name] = stored[name];
      else if (isSameKey(relation, stored[name], values[name], orm)) stored[name] = values[name];
      // It compares the Dates in a composite key to the millisecond, and throws for a zero date.
      else if (!relation.primary && [stored[name]].flat(9).some((part) => part instanceof Date))
        stored[name] = storedKey(relation, stored[name], orm);
    }
    return values;
  });

  return (meta) => {
    const singles = meta.relations.filter((at) => isOwningSide(at) && at.fieldNames.length === 1);
    // Where a relation names its column's type, MikroORM converts by that and not as the key's field does.
    for (const relation of singles) {
      const [own, ofKey] = [relation.customType, leavesOf(relation)[0]?.customType];
      // Its own type for a decimal would compare two keys as doubles.
      relation.customType = own instanceof DecimalType ? (ofKey ?? own) : (own ?? ofKey);
      relation.runtimeType = "any";
    }
    const own = singles.flatMap((relation) => openGetter(meta, relation, orm));
    getters.set(meta, own);
    storeRecreated(meta);
    addHook(meta, ["beforeCreate"], refuseRevival);
  };
};

type HydrateArgs = [Entity, Meta, Values, unknown, unknown, boolean, ...unknown[]];

/** Until MikroORM comes back for a new row's key, the column's default might refer to no row. */
function emptyMeanwhile(
  _: unknown,
  postpone: (...args: unknown[]) => void,
  changeSet: ChangeSet,
  properties: Property[],
): void {
  const { payload, meta, type } = changeSet;
  const given = properties.filter(({ name }) => name in payload);
  postpone(changeSet, properties);
  for (const { name, nullable, defaultRaw } of type === "create" && getters.has(meta) ? given : [])
    if (nullable && defaultRaw && !(name in payload)) payload[name] = null;
}

/** MikroORM remembers a key in whichever form it saw last, and takes another form for a change. */
function isSameKey(relation: Property, last: unknown, changed: unknown, orm: Orm): boolean {
  const isKey = (value: unknown): boolean =>
    [value]
      .flat(9)
      .every((part) => Object(part) !== part || part instanceof Date || ArrayBuffer.isView(part));
  if (changed == null || !isKey(last) || !isKey(changed)) return false;
  const [before, after] = [last, changed].map((key) =>
    textOf(cellsOf(relation, key, orm.platform)),
  );
  return before === after;
}

function storedKey(relation: Property, key: unknown, { platform }: Orm): unknown {
  const cells = cellsOf(relation, key, platform);
  return cells.length > 1 ? cells : cells[0];
}

/** MikroORM empties the keys that refer to a removed entity, which is for the database to decide. */
function isOrphaned(entity: Entity, { name, kind }: Property): boolean {
  const { __data: held, __em: em, __initialized } = entity.__helper;
  // After the flush, it has forgotten the removed entity.
  if (!(name in held)) return __initialized && kind === "m:1";
  if (!em?.getUnitOfWork(false).getRemoveStack().has(held[name]!)) return false;
  // It has deleted the property, which must be back if the database refuses.
  const accessor = entity.__meta.definedProperties[name];
  if (accessor) Object.defineProperty(entity, name, accessor);
  return true;
}

/** Gives the getter of a relation's column a setter, which MikroORM never calls as it loads. */
function openGetter(meta: Meta, relation: Property, orm: Orm): [string, Property][] {
  if (relation.persist === false) return [];
  const [column] = relation.fieldNames;
  const field = meta.props.find(({ getter, fieldNames }) => getter && fieldNames[0] === column);
  const name = field?.name ?? relation.column ?? column!;
  const { prototype } = meta.class;
  let owner: object | null = prototype;
  while (owner && !Object.getOwnPropertyDescriptor(owner, name))
    owner = Object.getPrototypeOf(owner);
  const get = owner && Object.getOwnPropertyDescriptor(owner, name)?.get;
  if (!get) return [];
  if (field) Object.assign(field, { setter: true });
  Object.defineProperty(prototype, name, {
    configurable: true,
    get,
    set(this: Entity, key: unknown) {
      const em = this.__helper.__em ?? orm.em.fork();
      this[relation.name] =
        key == null ? null : em.getReference(relation.targetMeta!.class as never, key as never);
    },
  });
  return [[name, relation]];
}
