import { EntityLoader, Utils } from "@mikro-orm/core";
import { extend, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { cellsOf, keyOf, leavesOf, storedForm, textOf } from "./keys";
import type { Entity, Meta, Orm, Property, Values } from "./orm-model";
import { identifyBy } from "./row-identity";
import { isMikroOrm6 } from "./version";

/**
 * For a primary key with a time or with bytes. MikroORM tells rows apart by a key's text, which for
 * these leaves out fractions of a second and bytes that are no characters.
 */
export function compareKeysExactly(schema: { meta: object }): void {
  extend(schema, exactKeys);
}

const lastTexts = new WeakMap<Entity, string>();

const exactKeys: Install = (orm, has) => {
  const textFor = (values: Values, meta: Meta): string => textOf(keyOf(meta, values, orm.platform));
  // An orphan has lost the part of its key that was its parent, and must still be found to be forgotten.
  const ofEntity = (entity: Entity, meta: Meta): string => {
    const cells = keyOf(meta, entity, orm.platform);
    if (!cells.includes(null)) lastTexts.set(entity, textOf(cells));
    return lastTexts.get(entity) ?? textOf(cells);
  };
  identifyBy(orm, has, ofEntity, textFor);
  // The links of a many-to-many are sorted by that text too, so each owner asks by itself.
  if (isMikroOrm6) loadLinksSingly(orm);
  else sortLinksExactly(orm, has);
  return (meta) =>
    meta.relations.forEach((at) => keys.set(at, meta.getPrimaryProps().flatMap(leavesOf)));
};

/** By relation, the fields of its owner's key. */
const keys = new WeakMap<Property, Property[]>();
const onlyOwner = Symbol("owner");

function sortLinksExactly(
  { driver, platform }: Orm,
  has: (meta: Meta | undefined) => boolean,
): void {
  wrapClassMethod(EntityLoader, "findChildrenFromPivotTable", findApart);
  type Args = [owners: unknown[][], links: Values[], near: string, far: string, meta?: Meta];
  wrapMethod(driver, "buildPivotResultMap", (sort, ...args: Args) => {
    const [owners, links, near, far, targetMeta] = args;
    if (!has(targetMeta)) return sort(...args);
    const textFor = (key: unknown): string =>
      textOf(cellsOf({ targetMeta } as Property, key, platform));
    const members = new Map(owners.map((owner): [string, unknown[]] => [textFor(owner), []]));
    for (const link of links) members.get(textFor(link[near]))?.push(link[far]);
    return Object.fromEntries(
      owners.map((owner) => [Utils.getPrimaryKeyHash(owner as never), members.get(textFor(owner))]),
    );
  });
}

type FindArgs = [owners: Entity[], relation: Property, ...rest: unknown[]];

async function findApart(
  _: EntityLoader,
  find: (...args: FindArgs) => Promise<unknown[]>,
  ...[owners, relation, ...rest]: FindArgs
): Promise<unknown[]> {
  const textFor = ({ __helper }: Entity): string =>
    Utils.getPrimaryKeyHash(Reflect.get(__helper, "__primaryKeys"));
  const isBlurred = keys.has(relation) && new Set(owners.map(textFor)).size < owners.length;
  const found: unknown[] = [];
  for (const some of isBlurred ? owners.map((owner) => [owner]) : [owners])
    found.push(...(await find(some, relation, ...rest)));
  return found;
}

type LoadArgs = [Property, unknown[][], unknown, unknown, unknown, object, unknown];

function loadLinksSingly(orm: Orm): void {
  type Load = (...args: LoadArgs) => Promise<Values>;
  wrapMethod(orm.driver, "loadFromPivotTable", async (load: Load, ...args: LoadArgs) => {
    const [relation, owners, where, order, ctx, options, isJoin] = args;
    const leaves = keys.get(relation) ?? keys.get(Object.getPrototypeOf(relation));
    if (!leaves) return load(...args);
    const pivot = orm.metaOf(Reflect.get(relation, "pivotEntity"))!;
    const { name } = pivot.relations[relation.owner ? 0 : 1]!;
    const links: Values = {};
    for (const owner of owners) {
      const cells = leaves.map((leaf, at) => storedForm(leaf, owner[at], orm.platform));
      const own = { ...options, [onlyOwner]: { [name]: owner } };
      const found = await load(relation, [owner], where, order, ctx, own, isJoin);
      links[textOf(cells)] = Object.values(found)[0];
    }
    return links;
  });
  // A link may spell its owner's key otherwise.
  type Find = (entity: unknown, where: unknown, options?: Values) => Promise<Values[]>;
  wrapMethod(orm.driver, "find", async (find: Find, ...args: Parameters<Find>) => {
    const [rows, owner] = [await find(...args), args[2]?.[onlyOwner]];
    return owner ? rows.map((row) => Object.assign(row, owner)) : rows;
  });
}
