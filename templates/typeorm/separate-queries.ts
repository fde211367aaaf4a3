// With `relationLoadStrategy: "query"`, TypeORM pairs rows up in JavaScript, and leaves out those whose
// keys only the database takes for equal. Here a join of the keys pairs them.
import type { EntityMetadata, ObjectLiteral, SelectQueryBuilder } from "typeorm";
import { RelationIdLoader } from "typeorm/query-builder/RelationIdLoader.js";
import { expectInternals, patch } from "./internals";
import { heldBy } from "./loaded";
import { isKeyless, isMarked, type Relation } from "./marks";
import { groupBy, keyTexts, otherTexts } from "./row-keys";

type Query = SelectQueryBuilder<ObjectLiteral>;
type Args = [relation: Relation, owners: ObjectLiteral[], related: unknown, query?: Query];

export function separateQueries(): void {
  const name = "loadManyToManyRelationIdsAndGroup";
  patch(
    RelationIdLoader.prototype,
    name,
    async (_, proceed, ...[relation, owners, given, query]: Args) => {
      const { entityMetadata: near, inverseEntityMetadata: far } = relation;
      const hasKeys = [near, far].every((it) => isMarked(it) && it.primaryColumns.length > 0);
      if (given || !query || !hasKeys || !owners.every((it) => near.getEntityIdMap(it)))
        return proceed();

      const linked = await inBatches(near, owners, keysQuery(relation, query));
      const members = linked.flatMap((owner) => heldBy(owner, relation));
      const found = await inBatches(far, members, query);
      // A `select` has left the key out.
      if (!found.every((it) => far.getEntityIdMap(it))) return proceed();

      const links = new Map(linked.map((owner) => [rowOf(near, owner), heldBy(owner, relation)]));
      const byRow = groupBy(found, (member) => rowOf(far, member));
      return owners.map((entity) => {
        const rows = new Set(links.get(rowOf(near, entity))?.map((member) => rowOf(far, member)));
        const related = [...rows].flatMap((row) => byRow.get(row) ?? []);
        return {
          entity,
          related: relation.isOneToMany || relation.isManyToMany ? related : related[0],
        };
      });
    },
  );
}

/** Selects the keys at both ends, in the order that was asked for. */
function keysQuery(relation: Relation, query: Query): Query {
  expectInternals(query, "findOptions");
  const { entityMetadata: near, inverseEntityMetadata: far, propertyName: name } = relation;
  const { order, withDeleted = false } = query["findOptions"];
  const keyOf = (entity: EntityMetadata): ObjectLiteral => {
    const columns = isKeyless(entity) ? entity.columns : entity.primaryColumns;
    return Object.fromEntries(columns.map(({ propertyName }) => [propertyName, true]));
  };
  const keys = near.connection.createQueryBuilder<ObjectLiteral>(
    near.target,
    "owner",
    query["queryRunner"],
  );
  return keys.callListeners(false).setFindOptions({
    select: { ...keyOf(near), [name]: keyOf(far) },
    relations: { [name]: true },
    order: order ? { [name]: order } : {},
    relationLoadStrategy: "join",
    loadEagerRelations: false,
    withDeleted,
  });
}

/** Each engine limits the size of a condition. */
async function inBatches(
  entity: EntityMetadata,
  objects: ObjectLiteral[],
  query: Query,
): Promise<ObjectLiteral[]> {
  const ids = objects.map((object) => entity.getEntityIdMap(object) ?? object);
  const open = [...new Map(ids.map((id) => [keyTexts.get(id), id])).values()];
  const size = Math.floor(900 / entity.primaryColumns.length);
  const found: ObjectLiteral[][] = [];
  while (open.length > 0) found.push(await query.whereInIds(open.splice(0, size)).getMany());
  return found.flat();
}

function rowOf(entity: EntityMetadata, object: ObjectLiteral): string {
  const id = entity.getEntityIdMap(object) ?? object;
  return `${keyTexts.get(id)} ${otherTexts.get(id)}`;
}
