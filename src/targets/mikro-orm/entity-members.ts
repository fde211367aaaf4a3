import { allRelations, isPolymorphic } from "../../mapping/relations";
import type { Entity, Field, Relation } from "../../model/types";
import type { ForeignKey } from "../../schema/types";
import { inverseMember, joinTableMember, sharedInOrder, throughMember } from "./collection-members";
import type { MikroContext } from "./context";
import { fieldMember, transientMember } from "./field-members";
import { bareForeignKeys } from "./foreign-keys";
import { hasKeyWithParts } from "./key-mappings";
import { keyMember, polymorphicMember } from "./key-members";
import type { Member, Owner } from "./members";
import { hasDottedName } from "./quirks/dotted-names";
import { hasTooManyJoins } from "./quirks/inverse-joins";
import { storageOf } from "./storage";

export interface EntityMembers extends Owner {
  readonly fields: readonly Member[];
  readonly relations: readonly Member[];
  /** All of them, in the order that decides the table's key and columns. */
  readonly inSchemaOrder: readonly Member[];
  /** The properties of MikroORM's primary key. */
  readonly key: readonly string[];
  readonly bareKeys: readonly ForeignKey[];
}

export function membersOf(entity: Entity, context: MikroContext): EntityMembers {
  const mappings = context.keyMappings(entity);
  const isTable = storageOf(entity) === "table";
  const bareKeys = isTable ? bareForeignKeys(entity, context) : [];
  const links = entity.relations.flatMap((relation) =>
    relation.via === "polymorphic" && context.hasPolymorphism ? relation : [],
  );
  const shared = sharedInOrder(mappings.filter(({ form }) => form === "shared"));
  const sharedColumns = new Set([
    ...[...shared, ...bareKeys, ...links].flatMap(({ columns }) => columns),
    ...links.map(({ typeColumn }) => typeColumn),
  ]);
  const hasLazyInverses = hasTooManyJoins(entity);
  const filledFields = new Set([
    ...mappings.flatMap(({ relation }) => relation.fields),
    ...links.flatMap(({ typeField, fields }) => [typeField, ...fields]),
  ]);
  const owner = { entity, context, filledFields, sharedColumns, hasLazyInverses };

  const fields = [
    ...entity.fields.map((field) => fieldMember(field, owner)),
    ...entity.transients.map(transientMember),
  ];
  const relations = allRelations(entity).flatMap((relation) => {
    const member = relationMember(relation, owner);
    warnOfRelation(relation, member !== undefined, owner);
    return member ?? [];
  });

  const holderOf = (field: Field): string => context.holderOf(entity, field);
  const key = entity.parent ? [] : context.keyFields(entity).map(holderOf);
  const byName = new Map([...fields, ...relations].map((member) => [member.name, member]));
  const order = new Set([
    ...key,
    ...entity.fields.flatMap((field) => [holderOf(field), field.name]),
    ...shared.map(({ relation }) => relation.name),
    ...byName.keys(),
  ]);
  const inSchemaOrder = [...order]
    .flatMap((name) => byName.get(name) ?? [])
    .filter(({ isUnmapped }) => !isUnmapped);
  return { ...owner, fields, relations, inSchemaOrder, key, bareKeys };
}

function relationMember(relation: Relation, owner: Owner): Member | undefined {
  const { entity, context } = owner;
  switch (relation.via) {
    case "key": {
      const mapping = context.keyMappings(entity).find((key) => key.relation === relation);
      return mapping && keyMember(mapping, owner);
    }
    case "polymorphic":
      return context.hasPolymorphism ? polymorphicMember(relation) : undefined;
    case "inverse":
      return inverseMember(relation, owner);
    case "joinTable":
      return joinTableMember(relation, owner);
    case "through":
      return throughMember(relation, owner);
  }
}

function warnOfRelation(relation: Relation, isMapped: boolean, { entity, context }: Owner): void {
  const name = `${entity.className}.${relation.name}`;
  if (!isMapped) {
    context.warn(
      "unsupported-relation",
      `${name} is left out: ${obstacle(relation, entity, context)}.`,
    );
    return;
  }
  if (relation.collection && relation.collection.kind !== "list") {
    const message = `${name} is a Collection, not a ${relation.collection.kind}: MikroORM has no other kind.`;
    context.warn("unsupported-collection", message);
  }
  const mapping = context.keyMappings(entity).find((key) => key.relation === relation);
  if (mapping?.form !== "derived") return;
  const cause =
    mapping.columns.length > 0
      ? "another property has its column"
      : `it does not refer to the primary key of ${relation.target}`;
  const fields = relation.fields.join(" and ");
  context.warn(
    "read-only-relation",
    `${name} is read-only, as ${cause}. To change it, set ${fields}.`,
  );
}

function obstacle(relation: Relation, entity: Entity, context: MikroContext): string {
  if (isPolymorphic(relation)) {
    return !context.hasPolymorphism
      ? "MikroORM 6 has no polymorphic relations, so only the columns are mapped"
      : "MikroORM shares a junction only if its other side is a foreign key, and its id one column";
  }
  if (relation.via === "joinTable" && hasDottedName(relation.joinTable))
    return "MikroORM cannot join a table whose name has a dot";
  if (context.keyColumns(context.entity(relation.target)).length === 0) {
    return `${relation.target} has no primary key`;
  }
  if ([entity.className, relation.target].some((name) => hasKeyWithParts(name, context)))
    return "MikroORM cannot refer to a primary key with JSON or an array";
  return "MikroORM cannot map its key, which is no class's own columns or refers to part of a primary key";
}
