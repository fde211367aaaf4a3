import { EntityAssigner, raw } from "@mikro-orm/core";
import { extend, propertiesOf, wrapClassMethod, wrapMethod, type Install } from "./extension";
import type { Entity, Values } from "./orm-model";
import { beforeWriting } from "./persister";

/** For JSON columns that are NOT NULL, where `null` can only be JSON's. MikroORM would send SQL's. */
export function storeJsonNull(schema: { meta: object }, names: string[]): void {
  for (const name of names) Object.assign(propertiesOf(schema)[name]!, { takesJsonNull: true });
  extend(schema, jsonNulls);
}

const jsonNulls: Install = (orm, has) => {
  wrapClassMethod({ prototype: EntityAssigner }, "assign", assignNulls);
  // Each method with the position of its rows, which its options follow.
  const writes = { nativeInsert: 1, nativeInsertMany: 1, nativeUpdate: 2, nativeUpdateMany: 2 };
  for (const [method, at] of Object.entries(writes)) {
    wrapMethod(orm.driver, method, (write, ...args: unknown[]) => {
      const meta = orm.metaOf(args[0]);
      if (!has(meta)) return write(...args);
      const isStoredForm = Object(args[at + 1]).convertCustomTypes === false;
      const spell = (row: Values): Values => {
        const nulls = [...meta.root.props, ...meta.props].filter(
          (field) => "takesJsonNull" in field && row[field.name] === null,
        );
        const cells = nulls.map(({ name }) => [name, isStoredForm ? "null" : raw("'null'")]);
        return nulls.length > 0 ? { ...row, ...Object.fromEntries(cells) } : row;
      };
      const rows = args[at] as Values | Values[];
      args[at] = Array.isArray(rows) ? rows.map(spell) : spell(rows);
      return write(...args);
    });
  }
  // Version 6 has an object of its own that checks a new entity.
  return beforeWriting((persister) =>
    wrapMethod(Reflect.get(persister, "validator") ?? persister, "validateRequired", passNulls),
  );
};

function passNulls(validate: (entity: Entity) => unknown, entity: Entity): unknown {
  const nulls = entity.__meta.props.filter(
    (field) => "takesJsonNull" in field && entity[field.name] === null,
  );
  const filled = Object.fromEntries(nulls.map(({ name }) => [name, { value: "null" }]));
  return validate(nulls.length > 0 ? Object.create(entity, filled) : entity);
}

/** `em.assign` refuses null for a column that is NOT NULL. */
function assignNulls(
  _: unknown,
  assign: (...args: unknown[]) => unknown,
  ...[entity, data, ...rest]: [Entity, Values, ...unknown[]]
): unknown {
  const isNull = (name: string): boolean =>
    data[name] === null && "takesJsonNull" in Object(entity.__meta?.properties[name]);
  const nulls = Object.keys(data).filter(isNull);
  if (nulls.length === 0) return assign(entity, data, ...rest);
  for (const name of nulls) entity[name] = null;
  const others = Object.entries(data).filter(([name]) => !nulls.includes(name));
  return assign(entity, Object.fromEntries(others), ...rest);
}
