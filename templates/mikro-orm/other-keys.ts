import { extend, propertiesOf, wrapMethod, type Install } from "./extension";
import { joinsOf, type Join, type Query } from "./rows";

/**
 * For foreign keys that refer to other columns than those of a primary key, which are all that
 * MikroORM joins by. Each relation is given its columns, and the one that each refers to.
 */
export function referTo(schema: { meta: object }, keys: Record<string, [string, string][]>): void {
  for (const [name, columns] of Object.entries(keys))
    Object.assign(propertiesOf(schema)[name]!, { foreignKey: columns });
  extend(schema, otherKeys);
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
