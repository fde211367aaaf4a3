import type { EntityManager } from "@mikro-orm/core";
import { extend, propertiesOf, wrapMethod, type Install } from "./extension";
import { storedForm } from "./keys";
import type { Entity, Meta, Orm } from "./orm-model";
import { joinsOf, type Join, type Query } from "./rows";
import { isMikroOrm6 } from "./version";

/**
 * For foreign keys that refer to other columns than those of a primary key, which are all that
 * MikroORM joins by. Each relation is given its columns, and the one that each refers to.
 */
export function referTo(schema: { meta: object }, keys: Record<string, [string, string][]>): void {
  for (const [name, columns] of Object.entries(keys))
    Object.assign(propertiesOf(schema)[name]!, { foreignKey: columns });
  extend(schema, otherKeys);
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
  return (meta) => void (isMikroOrm6 && selectFormulas(meta, orm));
};

/** Version 6 selects only the columns of a virtual entity's expression. */
function selectFormulas(meta: Meta & { expression?: unknown }, { platform }: Orm): void {
  const cells = meta.relations.flatMap(({ formula, fieldNames: [name = ""] = [] }) =>
    typeof formula === "function" ? `${formula("whole")} as ${platform.quoteIdentifier(name)}` : [],
  );
  if (typeof meta.expression === "string" && cells.length > 0)
    meta.expression = `select whole.*, ${cells.join(", ")} from (${meta.expression}) whole`;
}

function redirect(join: Join): void {
  const { mappedBy, targetMeta } = join.prop;
  const { foreignKey } = (mappedBy && targetMeta?.properties[mappedBy]) || join.prop;
  // From its own side, a formula gives the primary key.
  if (!foreignKey || join.prop.formula) return;
  const [own, referenced] = [foreignKey.map((pair) => pair[0]), foreignKey.map((pair) => pair[1])];
  [join.primaryKeys, join.joinColumns] = mappedBy ? [referenced, own] : [own, referenced];
}
