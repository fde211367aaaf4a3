// Where MikroORM's order of tables goes wrong.
import type { Entity } from "../../model/types";
import { cycleLeaders } from "../../support/dependency-order";
import type { MikroContext } from "./context";

export function mayBeMisordered(entity: Entity, context: MikroContext): boolean {
  return mutualTargets(entity, context).size > 1 || requiresInCycle(entity, context);
}

function targetsOf(entity: Entity, context: MikroContext): Entity[] {
  return context.keyMappings(entity).map(({ relation }) => context.entity(relation.target));
}

/** The other classes that this one refers to, and that refer back. */
function mutualTargets(entity: Entity, context: MikroContext): Set<Entity> {
  const refersBack = (target: Entity): boolean =>
    target !== entity && targetsOf(target, context).includes(entity);
  return new Set(targetsOf(entity, context).filter(refersBack));
}

const cycles = new WeakMap<MikroContext, Map<Entity, Entity>>();

/** Whether another class that it requires leads back to it. */
function requiresInCycle(entity: Entity, context: MikroContext): boolean {
  const leaders =
    cycles.get(context) ?? cycleLeaders(context.model.entities, (at) => targetsOf(at, context));
  cycles.set(context, leaders);
  return context.keyMappings(entity).some(({ relation }) => {
    const target = context.entity(relation.target);
    return relation.required && target !== entity && leaders.get(target) === leaders.get(entity);
  });
}
