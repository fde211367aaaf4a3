import { ModelLookup } from "../../model/lookup";
import type { Entity, Model, Relation } from "../../model/types";
import { uniqueBy } from "../../support/collections";
import type { Warn } from "../../support/problems";

/**
 * TypeORM reads one discriminator a table. A subclass that a second one marks is folded into its
 * parent, which takes over its members.
 */
export function foldSubclasses(model: Model, warn: Warn): Model {
  const lookup = new ModelLookup(model);
  const hosts = new Map<string, string>();
  for (const entity of model.entities) {
    const lineage = lookup.lineage(entity);
    const host = lineage.find((level, depth) => depth > 0 && level.discriminator !== undefined);
    if (!host || host === entity) continue;
    hosts.set(entity.className, host.className);
    warn(
      "unsupported-inheritance",
      `${entity.className} is left out: TypeORM reads one discriminator a table. Its members are on ${host.className}.`,
    );
  }
  if (hosts.size === 0) return model;

  const kept = (className: string): string => hosts.get(className) ?? className;
  const retarget = <T extends Relation>(relation: T): T => ({
    ...relation,
    target: kept(relation.target),
    ...(relation.via === "through" && { association: kept(relation.association) }),
  });
  const nameOf = ({ name }: { name: string }): string => name;
  const fold = (entity: Entity): Entity => {
    const isHost = entity.subclasses.some((name) => hosts.has(name));
    const family = isHost ? lookup.family(entity) : [entity];
    return {
      ...entity,
      ...(isHost && { subclasses: [], abstract: false, discriminator: undefined }),
      fields: uniqueBy(
        family.flatMap(({ fields }) => fields),
        nameOf,
      ),
      transients: uniqueBy(
        family.flatMap(({ transients }) => transients),
        nameOf,
      ),
      relations: uniqueBy(
        family.flatMap(({ relations }) => relations),
        nameOf,
      ).map(retarget),
      hiddenRelations: family.flatMap(({ hiddenRelations }) => hiddenRelations).map(retarget),
    };
  };
  const entities = model.entities.filter(({ className }) => !hosts.has(className)).map(fold);
  return { ...model, entities };
}
