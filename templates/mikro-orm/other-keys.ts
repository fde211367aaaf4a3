import type { EntityManager } from "@mikro-orm/core";
import { extend, propertiesOf, wrapMethod, type Install } from "./extension";
import { storedForm } from "./keys";
import type { Entity } from "./orm-model";
import { joinsOf, type Join, type Query } from "./rows";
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
  wrapMethod(orm.driver, "createQueryBuilder", (create: (...args: unknown[]) => Query, ...args) => {
    const query = create(...args);
    wrapMethod(query, "joinReference", (join, ...given: unknown[]) => {
      const result = join(...given);
      joinsOf(query).forEach(redirect);
      return result;
    });
    return query;
  });
};

function redirect(join: Join): void {
  const { mappedBy, targetMeta } = join.prop;
  const { foreignKey } = (mappedBy && targetMeta?.properties[mappedBy]) || join.prop;
  // From its own side, a formula gives the primary key.
  if (!foreignKey || join.prop.formula) return;
  const [own, referenced] = [foreignKey.map((pair) => pair[0]), foreignKey.map((pair) => pair[1])];
  [join.primaryKeys, join.joinColumns] = mappedBy ? [referenced, own] : [own, referenced];
}
