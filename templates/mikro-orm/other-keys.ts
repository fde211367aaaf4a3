import type { EntityManager } from "@mikro-orm/core";
import { extend, propertiesOf, wrapClassMethod, wrapMethod, type Install } from "./extension";
import { storedForm } from "./keys";
import type { Entity } from "./orm-model";
import type { Join } from "./rows";
import { virtualFormulas } from "./virtual-formulas";

/**
 * For foreign keys that refer to other columns than those of a primary key, which are all that
 * MikroORM joins by. Each relation is given its columns, and the one that each refers to.
 */
export function referTo(schema: { meta: object }, keys: Record<string, [string, string][]>): void {
  for (const [name, columns] of Object.entries(keys))
    Object.assign(propertiesOf(schema)[name]!, { foreignKey: columns });
  extend(schema, otherKeys);
  extend(schema, virtualFormulas);
}

/** For a key that is a Date at one end only. Its two values are the same only as they are stored. */
export function fromParent(
  field: string,
  relation: string,
  referenced: string,
): (entity: object, em: EntityManager) => unknown {
  return (object, em) => {
    const [entity, platform] = [object as Entity, em.getPlatform()];
    const parent = entity[relation] as Entity | undefined;
    if (parent?.[referenced] == null) return entity[field];
    const stored = storedForm(parent.__meta.properties[referenced]!, parent[referenced], platform);
    const type = entity.__meta.properties[field]!.customType;
    return type ? type.convertToJSValue(stored, platform) : stored;
  };
}

const otherKeys: Install = (orm) => {
  type Create = (...args: unknown[]) => { helper: object };
  wrapMethod(orm.driver, "createQueryBuilder", (create: Create, ...args) => {
    const query = create(...args);
    // Its class is in another package for each version.
    for (const method of ["joinOneToReference", "joinManyToOneReference"])
      wrapClassMethod(query.helper.constructor, method, redirect);
    return query;
  });
};

function redirect(_: unknown, make: (...args: unknown[]) => Join, ...args: unknown[]): Join {
  const join = make(...args);
  const { mappedBy, targetMeta } = join.prop;
  const { foreignKey } = (mappedBy && targetMeta?.properties[mappedBy]) || join.prop;
  // From its own side, a formula gives the primary key.
  if (!foreignKey || join.prop.formula) return join;
  const [own, referenced] = [foreignKey.map((pair) => pair[0]), foreignKey.map((pair) => pair[1])];
  [join.primaryKeys, join.joinColumns] = mappedBy ? [referenced, own] : [own, referenced];
  return join;
}
