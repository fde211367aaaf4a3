// The relations that hold no key: inverse sides, many-to-many relations and shortcuts.
import { objectLiteral, stringList, stringLiteral, type Options } from "../../emit/literals";
import { shortcutOf } from "../../mapping/relations";
import type {
  Entity,
  InverseRelation,
  JoinTableRelation,
  Relation,
  ThroughRelation,
} from "../../model/types";
import { sameMembers } from "../../support/collections";
import type { MikroContext } from "./context";
import { withSpread, type EntityScope } from "./entity-scope";
import type { KeyMapping } from "./key-mappings";
import { toOne } from "./key-members";
import { unusedColumn } from "./quirks/inverse-columns";
import type { Member, Owner } from "./members";
import { isKeyless, storageOf } from "./storage";

/** A relation without a key, as a Collection or as the other side of a one-to-one. */
function otherSide(relation: Relation, options: (scope: EntityScope) => Options): Member {
  const { name, target, kind, collection } = relation;
  return {
    name,
    declaration(scope) {
      if (!collection) return { property: toOne(name, scope.classOf(target, "type"), false) };
      const initializer = `new ${scope.core("Collection")}<${scope.classOf(target, "type")}>(this)`;
      return { property: { name, isReadonly: true, initializer } };
    },
    options: (scope) =>
      objectLiteral({
        kind: kind === "manyToMany" ? '"m:n"' : collection ? '"1:m"' : '"1:1"',
        entity: `() => ${scope.classOf(target, "value")}`,
        ...options(scope),
      }),
  };
}

/** The name of the property that holds an inverse relation's key, if MikroORM has one. */
function keySideOf(relation: InverseRelation, { entity, context }: Owner): string | undefined {
  const holder = context.entity(relation.target);
  if (context.keyColumns(holder).length === 0) return undefined;
  if (relation.type) return context.hasPolymorphism ? relation.inverse : undefined;
  return context
    .keyMappings(holder)
    .find(({ relation: key }) => key.inverse === relation.name && key.target === entity.className)
    ?.relation.name;
}

export function inverseMember(relation: InverseRelation, owner: Owner): Member | undefined {
  const { context } = owner;
  const mappedBy = keySideOf(relation, owner);
  if (mappedBy === undefined) return undefined;
  const holder = context.entity(relation.target);
  const { cascadeDelete } = relation;
  // No unique key reaches the tables that inherit, so a second row does not replace the first.
  const ownsMembers =
    relation.ownsMembers && (!!relation.collection || !context.hasHeirs(holder.table));
  // The join by the primary key alone also finds a row that has NULL in the key's other columns.
  const isWider = relation.referencedColumns.length > context.keyColumns(owner.entity).length;
  const isRemovedAlong = cascadeDelete && !ownsMembers && !isWider && !mayEscape(relation, holder);
  // Equal rows cannot be told from those that a join repeats, nor be referred to by a key with NULL.
  const hasNoKey = isKeyless(context.root(holder), context.facts);
  // The join that MikroORM adds unasked would go to a column that only a formula gives.
  const isFormula = context
    .keyMappings(holder)
    .some((key) => key.relation.name === mappedBy && key.columns.length === 0);
  return otherSide(relation, (scope) => ({
    mappedBy: stringLiteral(mappedBy),
    fieldName:
      !relation.collection && unusedColumn(relation, owner.entity, context.keyColumns(holder)),
    strategy: (hasNoKey || (!!relation.collection && losesPagedRows(owner))) && '"select-in"',
    orphanRemoval: cascadeDelete && ownsMembers && "true",
    cascade: isRemovedAlong && `[${scope.core("Cascade")}.ALL]`,
    lazy: !relation.collection && (isFormula || hasNoKey || owner.hasLazyInverses) && "true",
  }));
}

/** Another key's action may change a shared column first, and the cascade then misses the row. */
function mayEscape({ referencedColumns }: InverseRelation, { table }: Entity): boolean {
  return table.foreignKeys.some(
    ({ columns, onDelete }) =>
      (onDelete === "set null" || onDelete === "set default") &&
      columns.some((name) => referencedColumns.includes(name)),
  );
}

/** To limit a join, MikroORM looks each key up in a subquery, where MySQL finds no zero date. */
function losesPagedRows({ entity, context }: Owner): boolean {
  const key = context.keyFields(entity);
  const hasDate = key.some(({ column }) => /^(date|timestamp)/.test(column.type.kind));
  return context.profile.hasZeroDates === true && hasDate;
}

/** The relations of a pivot entity in MikroORM's order, which puts those in its key first. */
function pivotKeys(pivot: Entity, context: MikroContext): KeyMapping[] {
  const key = context.keyColumns(pivot);
  const position = ({ form, columns }: KeyMapping): number => {
    if (form === "shared") return Number.MAX_SAFE_INTEGER;
    const inKey = key.indexOf(columns[0] ?? "");
    return inKey >= 0
      ? inKey
      : key.length + pivot.fields.findIndex(({ column }) => column.name === columns[0]);
  };
  return sharedInOrder(context.keyMappings(pivot)).sort((a, b) => position(a) - position(b));
}

/** Required ones first: of two relations with one column, an INSERT takes the first one's value. */
export function sharedInOrder(mappings: readonly KeyMapping[]): KeyMapping[] {
  return mappings.toSorted((a, b) => Number(b.relation.required) - Number(a.relation.required));
}

/** The side whose key comes first owns the relation, or MikroORM would reorder the pivot's key. */
function manyToMany(
  relation: Relation,
  pivot: Entity,
  isNear: (key: KeyMapping) => boolean,
  owner: Owner,
): Member | undefined {
  const { context } = owner;
  const strategy = losesPagedRows(owner) && '"select-in"';
  const keys = pivotKeys(pivot, context);
  const near = keys.find(isNear);
  const far = keys.find((key) => key !== near);
  const isUsable =
    storageOf(pivot) !== "query" &&
    keys.length === 2 &&
    keys.every(({ form, relation: { kind } }) => form !== "derived" && kind === "manyToOne");
  if (!near || !far || !isUsable) return undefined;
  if (near !== keys[0] && relation.inverse !== undefined) {
    return otherSide(relation, () => ({
      mappedBy: stringLiteral(relation.inverse ?? ""),
      strategy,
    }));
  }
  if (near !== keys[0] && (near.form === "shared" || near.relation.target === far.relation.target))
    return undefined;
  const isComposite =
    near.form === "shared" || far.form === "shared" || context.keyColumns(pivot).length > 2;
  return otherSide(relation, (scope) => ({
    owner: "true",
    pivotEntity: `() => ${scope.classOf(pivot.className, "value")}`,
    joinColumns: isComposite && stringList(near.columns),
    inverseJoinColumns: isComposite && stringList(far.columns),
    strategy,
  }));
}

export function joinTableMember(relation: JoinTableRelation, owner: Owner): Member | undefined {
  const { context } = owner;
  const pivot = context.ownerOf(relation.joinTable);
  if (!pivot) return undefined;
  if (relation.type) return sharedJunctionMember(relation, pivot, owner);
  const isNear = (key: KeyMapping): boolean =>
    sameMembers(key.relation.columns, relation.near.columns);
  return manyToMany(relation, pivot, isNear, owner);
}

/** Version 7 has these, owned by the side that the type column names. */
function sharedJunctionMember(
  relation: JoinTableRelation,
  pivot: Entity,
  { entity, context }: Owner,
): Member | undefined {
  const { type, near, far, inverse } = relation;
  const [id, shared] = near.foreignKey ? [far, near] : [near, far];
  const idField = pivot.fields.find(({ column }) => column.name === id.columns[0]);
  const isUsable = shared.foreignKey && !id.foreignKey && id.columns.length === 1;
  if (!context.hasPolymorphism || !type || !idField || !isUsable) return undefined;
  if (id === far) {
    return inverse === undefined
      ? undefined
      : otherSide(relation, () => ({ mappedBy: stringLiteral(inverse) }));
  }
  const member = otherSide(relation, (scope) => ({
    owner: "true",
    inversedBy: inverse && stringLiteral(inverse),
    pivotEntity: `() => ${scope.classOf(pivot.className, "value")}`,
    joinColumns: stringList(near.columns),
    inverseJoinColumns: stringList(far.columns),
    discriminator: stringLiteral(idField.name),
    discriminatorMap: objectLiteral([[type.value, stringLiteral(entity.className)]]),
  }));
  // MikroORM reads this option, but its types lack it.
  const typeColumn = objectLiteral({ discriminatorColumn: stringLiteral(type.column) });
  return { ...member, options: (scope) => withSpread(member.options(scope), typeColumn) };
}

/** A many-to-many if a link needs nothing but its two keys, else a getter that only reads. */
export function throughMember(relation: ThroughRelation, owner: Owner): Member | undefined {
  const { entity, context } = owner;
  const { association: pivot, near: step, unfilled } = shortcutOf(entity, relation, context);
  const keys = context.keyMappings(pivot);
  if (!keys.some((key) => key.relation.name === relation.to)) return undefined;
  if (step.via !== "inverse" || !step.collection || !keySideOf(step, owner)) return undefined;

  const isNear = (key: KeyMapping): boolean => key.relation.name !== relation.to;
  const linked =
    unfilled.length > 0 || pivot.parent || step.type
      ? undefined
      : manyToMany(relation, pivot, isNear, owner);
  if (linked) return linked;
  context.warn(
    "read-only-relation",
    `${entity.className}.${relation.name} only reads: to add a link, create a ${pivot.className}.`,
  );
  return {
    name: relation.name,
    isOptional: true,
    declaration: (scope) => ({
      getter: {
        name: relation.name,
        returnType: `readonly ${scope.classOf(relation.target, "type")}[]`,
        docs: [`Needs \`${relation.through}\` to be loaded.`],
        statements: [
          `return this.${relation.through}.getItems().flatMap((link) => link.${relation.to} ?? []);`,
        ],
      },
    }),
    options: () => '{ type: "unknown", persist: false, getter: true, hidden: true }',
  };
}
