// `em.refresh` copies rows from another EntityManager, and may mark a mere reference as loaded on the way.
import { EntityManager, FlushMode } from "@mikro-orm/core";
import { wrapClassMethod } from "./extension";
import { covered } from "./known-keys";
import type { Entity } from "./orm-model";

export function refreshInPlace(): void {
  wrapClassMethod(EntityManager, "refresh", loadAgain);
}

async function loadAgain(
  em: EntityManager,
  copy: (entity: Entity, options?: object) => Promise<unknown>,
  entity: Entity,
  options?: object,
): Promise<unknown> {
  const { __meta: meta, __helper: state } = entity;
  const isHeld = covered.has(meta.root) && state.__managed && state.__em === em.getContext();
  const schema = Reflect.get(state, "__schema");
  const again = { schema, ...options, refresh: true, flushMode: FlushMode.COMMIT };
  const found: unknown = isHeld && (await em.findOne(meta.class as never, entity as never, again));
  return found === entity ? entity : copy(entity, options);
}
