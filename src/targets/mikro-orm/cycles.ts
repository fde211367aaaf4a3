// Where MikroORM's order of tables goes wrong.
import type { Entity, Field, KeyRelation } from "../../model/types";
import { partsOf } from "../../schema/keys";
import { cycleLeaders } from "../../support/dependency-order";
import type { MikroContext } from "./context";

export function mayBeMisordered(entity: Entity, context: MikroContext): boolean {
  const isRequired = ({ required }: KeyRelation): boolean => required;
  return mutualTargets(entity, context).size > 1 || inCycle(entity, context).some(isRequired);
}

/** The relations in a cycle that MikroORM would leave NULL until an update, although it may not. */
export function urgentKeys(entity: Entity, context: MikroContext): KeyRelation[] {
  const { uniques, indexes } = entity.table;
  const withSingleNull = [...uniques.map((key) => ({ ...key, parts: partsOf(key) })), ...indexes]
    .filter(({ nullsNotDistinct }) => nullsNotDistinct)
    .flatMap(({ parts }) => parts.map(({ column }) => column));
  const isUrgent = ({ column, nullable }: Field): boolean =>
    (context.isNullableInCatalog(column) || column.impliedNotNull === true) &&
    (!nullable ||
      column.refusesNewNulls === true ||
      withSingleNull.includes(column.name) ||
      context.keyColumns(entity).includes(column.name));
  return inCycle(entity, context).filter(({ columns }) =>
    entity.fields.some((field) => columns.includes(field.column.name) && isUrgent(field)),
  );
}

function relationsOf(entity: Entity, context: MikroContext): KeyRelation[] {
  return context.keyMappings(entity).map(({ relation }) => relation);
}

/** The other classes that this one refers to, and that refer back. */
function mutualTargets(entity: Entity, context: MikroContext): Set<string> {
  const targetsOf = (source: Entity): string[] =>
    relationsOf(source, context).map(({ target }) => target);
  const { className } = entity;
  return new Set(
    targetsOf(entity).filter(
      (name) => name !== className && targetsOf(context.entity(name)).includes(className),
    ),
  );
}

const cycles = new WeakMap<MikroContext, Map<Entity, Entity>>();

/** The relations to another class that leads back to this one. MikroORM orders a hierarchy as one. */
function inCycle(entity: Entity, context: MikroContext): KeyRelation[] {
  const targetOf = ({ target }: KeyRelation): Entity => context.root(context.entity(target));
  const needsOf = (root: Entity): Entity[] =>
    context.family(root).flatMap((member) => relationsOf(member, context).map(targetOf));
  const roots = (): Entity[] => context.model.entities.filter(({ parent }) => !parent);
  const leaders = cycles.get(context) ?? cycleLeaders(roots(), needsOf);
  cycles.set(context, leaders);
  const root = context.root(entity);
  return relationsOf(entity, context).filter(
    (at) => targetOf(at) !== root && leaders.get(targetOf(at)) === leaders.get(root),
  );
}
