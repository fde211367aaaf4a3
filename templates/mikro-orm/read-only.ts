import type { FlushEventArgs } from "@mikro-orm/core";
import { extend, nameOf, type Install } from "./extension";
import type { Entity, Values } from "./orm-model";

/** For an entity that MikroORM only reads. A flush would skip a new or changed one without a word. */
export function refuseWrites(schema: { meta: object }): void {
  extend(schema, refusedWrites);
}

const refusedWrites: Install = (orm, has) => {
  function refuse({ __meta }: Entity, what: string): never {
    throw new Error(`${__meta.className} is read-only, so ${what}. Use em.execute to write it.`);
  }
  const ownOf = (entities: Iterable<unknown>): Entity[] =>
    ([...entities] as Entity[]).filter(({ __meta }) => has(__meta));

  const subscriber = {
    beforeFlush({ uow }: FlushEventArgs): void {
      for (const entity of ownOf(uow.getRemoveStack())) {
        if (!entity.__meta.virtual) continue;
        uow.getRemoveStack().delete(entity as never);
        refuse(entity, "it cannot be removed");
      }
    },
    onFlush({ uow }: FlushEventArgs): void {
      for (const entity of ownOf(uow.getPersistStack())) {
        const { __initialized, __originalEntityData: stored } = entity.__helper;
        if (!__initialized) continue;
        if (!stored) refuse(entity, "a new one cannot be stored");
        const { diffEntities } = orm.comparator as unknown as {
          diffEntities(...args: unknown[]): Values;
        };
        const current = orm.comparator.prepareEntity(entity);
        const [changed] = Object.keys(
          diffEntities.call(orm.comparator, nameOf(entity.__meta), stored, current),
        );
        if (changed) refuse(entity, `${changed} cannot be changed`);
      }
    },
  };
  orm.em.getEventManager().registerSubscriber(subscriber);
  // A fork may start with the configured subscribers only.
  orm.config.set("subscribers", [...orm.config.get("subscribers"), subscriber] as never);
};
