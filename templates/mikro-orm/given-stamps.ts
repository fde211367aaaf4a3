import { UnitOfWork } from "@mikro-orm/core";
import { addHook, extend, wrapClassMethod, type Install } from "./extension";
import type { ChangeSet, Entity, Values } from "./orm-model";

/** MikroORM may set a new row's key by an UPDATE, where ON UPDATE would replace a time that the program gave. */
export function keepGivenStamps(schema: { meta: object }): void {
  extend(schema, givenStamps);
}

/** The rows that it will come back for, each with what it is inserted with. */
const unfinished = new WeakMap<Entity, Values>();

const givenStamps: Install = () => {
  wrapClassMethod(UnitOfWork, "scheduleExtraUpdate", noteUnfinished);
  return (meta) => {
    const stamps = meta.props.filter(({ extra }) => extra?.startsWith("on update"));
    addHook(meta, ["beforeUpdate"], ({ entity, changeSet: { payload } }) => {
      const given = unfinished.get(entity) ?? {};
      unfinished.delete(entity);
      for (const { name } of stamps) if (name in given) payload[name] ??= given[name];
    });
  };
};

function noteUnfinished(
  _: unknown,
  schedule: (...args: unknown[]) => void,
  ...args: [ChangeSet, unknown]
): void {
  const [{ type, entity, payload }] = args;
  const count = Object.keys(payload).length;
  schedule(...args);
  if (type === "create" && Object.keys(payload).length < count) unfinished.set(entity, payload);
}
