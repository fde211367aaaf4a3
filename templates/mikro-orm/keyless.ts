import { EntityFactory, type EntityManager } from "@mikro-orm/core";
import {
  extend,
  nameOf,
  propertiesOf,
  wrapClassMethod,
  wrapMethod,
  type Install,
} from "./extension";
import { learntDefaults } from "./inserts";
import { keyOf, rowCondition, textOf } from "./keys";
import type { ChangeSet, Entity, Meta, Orm, Values } from "./orm-model";
import { beforeWriting, type WriteOptions } from "./persister";
import { identifyBy } from "./row-identity";
import { joinsOf, onCells, onValues, type Query } from "./rows";

/**
 * For a table without a key, whose columns stand in for one although they may be NULL, and equal in
 * several rows. Each row loads as an object of its own. A write that would reach other rows throws.
 */
export function withoutKey(schema: { meta: object }, incomparable: string[] = []): void {
  for (const name of incomparable)
    Object.assign(propertiesOf(schema)[name]!, { isIncomparable: true });
  extend(schema, keylessRows);
  extend(schema, learntDefaults);
}

/** On a loaded row: the parts of its identity, which are its key and its number among its equals. */
const identity = Symbol("identity");
const identities = new WeakMap<Entity, string>();
/** In a joined row, where MikroORM takes a NULL in the key for the absence of the row. */
const present = Symbol("null");
let newObjects = 0;

function identityOf(meta: Meta, values: Values, copy: number, { platform }: Orm): string[] {
  const parts = keyOf(meta, values, platform).map((cell) => textOf([cell]));
  return copy === 0 ? parts : [`${parts[0]}\0${copy}`, ...parts.slice(1)];
}

const keylessRows: Install = (orm, has) => {
  markRows(orm, has);
  wrapClassMethod(EntityFactory, "findEntity", findByIdentity);
  for (const method of ["hydrate", "hydrateReference"]) {
    wrapMethod(orm.hydrator, method, (hydrate, ...args: [Entity, Meta, Values, ...unknown[]]) => {
      const [entity, , { [identity]: parts }] = args;
      if (parts && !identities.has(entity)) identities.set(entity, textOf(parts as string[]));
      // It turns the key that it is given into its stored form, which JSON does not survive twice.
      if (parts && method === "hydrateReference") args[2] = { ...args[2] };
      return hydrate(...args);
    });
  }
  const ofEntity = (entity: Entity, meta: Meta): string => {
    const { __initialized, __managed } = entity.__helper;
    if (!identities.has(entity) && __initialized && !__managed)
      identities.set(entity, `\0${++newObjects}`);
    return identities.get(entity) ?? textOf(identityOf(meta, entity, 0, orm));
  };
  identifyBy(orm, has, ofEntity, (row) => textOf(row[identity] as string[]));

  // An entity with a NULL in its key would count as new, and be inserted again.
  for (const method of ["getPkGetter", "getPkGetterConverted"]) {
    wrapMethod(
      orm.comparator,
      method,
      (getterOf: (meta: Meta) => (of: Entity) => unknown, meta: Meta) => {
        const get = getterOf(meta);
        if (!has(meta)) return get;
        const isStored = (entity: Entity): boolean =>
          /^(?!\0\d)./s.test(identities.get(entity) ?? "");
        return (entity: Entity) =>
          get(entity) ?? (isStored(entity) ? keyOf(meta, entity, orm.platform) : null);
      },
    );
  }
  // In a batch, it looks for the key of a row with a NULL among what the statement has returned.
  type Insert = (...args: unknown[]) => Promise<{ rows?: Values[] }>;
  wrapMethod(
    orm.driver,
    "nativeInsertMany",
    async (insert: Insert, ...args: [unknown, Values[]]) => {
      const result = await insert(...args);
      const isBare = has(orm.metaOf(args[0])) && !result.rows?.length;
      return isBare ? { ...result, rows: args[1].map(() => ({})) } : result;
    },
  );
  const watch = beforeWriting((persister, em) => writeSingly(persister, em, orm, has));
  return (meta) => {
    meta.isKeyless = true;
    watch(meta);
  };
};

function markRows(orm: Orm, has: (meta: Meta) => boolean): void {
  onCells(orm, (row, meta, prefix) => {
    if (prefix === "" || !has(meta)) return;
    const cells = meta.props.flatMap(({ fieldNames = [] }) => fieldNames.map((at) => prefix + at));
    if (cells.every((name) => row[name] == null)) return;
    for (const column of meta.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames)) {
      if (row[prefix + column] === null) row[prefix + column] = present;
    }
  });
  const counts = new WeakMap<Query, Map<string, number>>();
  onValues(orm, (values, meta, query, isJoined) => {
    if (!has(meta) || !query) return;
    for (const { name, kind } of meta.props) {
      if (kind !== "1:m" && [values[name]].flat(9).includes(present)) values[name] = null;
    }
    const seen = counts.get(query) ?? new Map<string, number>();
    const text = `${meta.className} ${isJoined} ${textOf(identityOf(meta, values, 0, orm))}`;
    const copy = repeatsRows(query, meta, isJoined) ? 0 : (seen.get(text) ?? 0);
    counts.set(query, seen.set(text, copy + 1));
    values[identity] = identityOf(meta, values, copy, orm);
  });
}

/** Whether a join may give a row of this entity twice, which then looks like two equal rows. */
function repeatsRows(query: Query, meta: Meta, isJoined: boolean): boolean {
  const joined = joinsOf(query).map(({ prop }) => prop);
  const lists = joined.filter(({ kind }) => kind === "1:m" || kind === "m:n");
  if (!isJoined) return lists.length > 0;
  return joined.length > 1 || lists[0]?.targetMeta?.class !== meta.class;
}

/** It acts only on the rows marked above. A new object is another row, whatever its values. */
function findByIdentity(
  { unitOfWork }: { unitOfWork: { getById(...args: unknown[]): unknown } },
  find: (...args: FindArgs) => unknown,
  ...[data, meta, options]: FindArgs
): unknown {
  const parts = data?.[identity];
  if (!parts && options.newEntity && meta.isKeyless) return undefined;
  if (!parts) return find(data, meta, options);
  return unitOfWork.getById(nameOf(meta), parts, meta.schema ?? options.schema, true);
}

type FindArgs = [
  data: Values,
  meta: Meta & { schema?: string },
  options: { schema?: string; newEntity?: boolean },
];
type WriteArgs = [changeSets: ChangeSet[], ...rest: unknown[]];

function writeSingly(
  persister: object,
  em: EntityManager,
  orm: Orm,
  has: (meta: Meta) => boolean,
): void {
  const unitOfWork = em.getUnitOfWork(false);
  const conditionOf = ({ entity, meta }: ChangeSet): Values =>
    rowCondition(
      meta,
      entity.__helper.__originalEntityData ?? orm.comparator.prepareEntity(entity),
    );

  async function expectRows(
    changeSets: ChangeSet[],
    where: Values,
    options: unknown,
  ): Promise<void> {
    const { meta } = changeSets[0]!;
    const found = await orm.driver.count(nameOf(meta), where, options as WriteOptions);
    if (found === changeSets.length || (found === 0 && (options as WriteOptions).isCascaded))
      return;
    throw new Error(
      `${meta.className} has no key, and ${found} rows have the values of ${changeSets.length} to be written. Give its table a primary key.`,
    );
  }

  /** A row that was written has other values to be known by. */
  function refile({ entity, meta }: ChangeSet): void {
    const known = unitOfWork.getIdentityMap();
    if (identities.has(entity)) known.delete(entity as never);
    const taken = new Set(
      [...known.getStore(meta.root as never).values()].map((at) => identities.get(at as never)),
    );
    let copy = 0;
    while (taken.has(textOf(identityOf(meta, entity, copy, orm)))) copy++;
    identities.set(entity, textOf(identityOf(meta, entity, copy, orm)));
    known.store(entity as never);
  }

  wrapMethod(persister, "executeInserts", async (insert, ...args: WriteArgs) => {
    await insert(...args);
    if (has(args[0][0]!.meta) && !args[2]) args[0].forEach(refile);
  });
  wrapMethod(persister, "executeUpdates", async (update, ...args: WriteArgs) => {
    const [changeSets, , options, isGrouped] = args;
    if (!isGrouped || !has(changeSets[0]!.meta)) return void (await update(...args));
    for (const changeSet of changeSets) {
      const where = rowCondition(changeSet.meta, changeSet.originalEntity!);
      await expectRows([changeSet], where, options);
      await update(
        [Object.assign(changeSet, { getPrimaryKey: () => where })],
        false,
        options,
        true,
      );
      refile(changeSet);
    }
  });
  wrapMethod(persister, "executeDeletes", async (remove, ...args: WriteArgs) => {
    const [changeSets, options, isGrouped] = args;
    const { meta } = changeSets[0]!;
    if (!isGrouped || !has(meta)) return void (await remove(...args));
    // Equal rows can go together, so they stay in one statement.
    const groups = new Map<string, ChangeSet[]>();
    for (const changeSet of changeSets) {
      const text = textOf(
        Object.values(conditionOf(changeSet)).map((cell) => Object(cell).$like ?? cell),
      );
      groups.set(text, [...(groups.get(text) ?? []), changeSet]);
    }
    for (const group of groups.values()) {
      await expectRows(group, conditionOf(group[0]!), options);
      await orm.driver.nativeDelete(nameOf(meta), conditionOf(group[0]!), options as WriteOptions);
    }
  });
}
