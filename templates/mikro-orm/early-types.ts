import { request, wrapMethod, type Install } from "./extension";
import type { Entity, Meta, Property, Values } from "./orm-model";
import { onCells } from "./rows";

type AnyType = Parameters<typeof request>[0];

const early = new WeakSet<AnyType>();

/** Has a type read the driver's text itself, before MikroORM converts it or hands it out. */
export function readEarly(type: AnyType): void {
  early.add(type);
  request(type, earlyTypes);
}

const earlyTypes: Install = (orm) => {
  const fields = new Map<Meta, Property[]>();
  const read = ({ customType }: Property, holder: Values, key: string): void => {
    const value = holder[key];
    if (typeof value === "string" || typeof value === "number")
      holder[key] = customType!.convertToJSValue(value, orm.platform);
  };
  onCells(orm, (row, meta, prefix) => {
    for (const field of fields.get(meta) ?? []) read(field, row, prefix + field.fieldNames[0]);
  });
  // `em.create` takes text for a Date.
  wrapMethod(orm.hydrator, "hydrate", (hydrate, entity: Entity, meta: Meta, ...rest: unknown[]) => {
    hydrate(entity, meta, ...rest);
    for (const field of fields.get(meta) ?? []) if (!field.getter) read(field, entity, field.name);
  });
  return (meta) => {
    const isEarly = ({ kind, customType }: Property): boolean =>
      kind === "scalar" && early.has(customType!);
    fields.set(meta, meta.props.filter(isEarly));
  };
};
