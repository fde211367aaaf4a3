import { keyRelations } from "../../mapping/relations";
import type { KeyRelation, Relation } from "../../model/types";
import { inDependencyOrder } from "../../support/dependency-order";
import type { TypeOrmContext } from "./context";
import type { MappedTable } from "./mapped-table";

/** Of the relations that count, one or more in each cycle. */
export function backwardKeys(
  context: TypeOrmContext,
  counts: (relation: KeyRelation) => boolean,
): Set<KeyRelation> {
  const targetOf = ({ target }: KeyRelation): MappedTable =>
    context.tableOf(context.entity(target));
  const keysOf = (table: MappedTable): KeyRelation[] =>
    table.family.flatMap(keyRelations).filter(counts);
  const ordered = inDependencyOrder([...context.tables.values()], (table) =>
    keysOf(table).map(targetOf).reverse(),
  );
  const earlier = new Set<MappedTable>();
  const found = new Set<KeyRelation>();
  for (const table of ordered) {
    for (const key of keysOf(table)) if (!earlier.has(targetOf(key))) found.add(key);
    earlier.add(table);
  }
  return found;
}

const closingKeys = new WeakMap<TypeOrmContext, Set<KeyRelation>>();

/** Whether it closes a cycle of several tables, or refers to itself by a column that cannot wait. */
export function closesCycle({ family, columns }: MappedTable, context: TypeOrmContext): boolean {
  const keys = closingKeys.get(context) ?? backwardKeys(context, () => true);
  closingKeys.set(context, keys);
  const canWait = (key: KeyRelation): boolean =>
    family.some(({ className }) => className === key.target) &&
    key.columns.every((name) => columns.get(name)?.column.nullable);
  return family.flatMap(keyRelations).some((key) => keys.has(key) && !canWait(key));
}

/** Whether a new row of nothing but defaults can have a value that another of its table refers to. */
export function mayReferToDefault({ family, columns }: MappedTable): boolean {
  const hasOwnDefault = (key: KeyRelation): boolean =>
    family.some(({ className }) => className === key.target) &&
    key.referencedColumns.every((name) => columns.get(name)?.column.default !== undefined);
  const needsNothing = family.every(({ fields }) => fields.every((it) => it.insert !== "required"));
  return needsNothing && family.flatMap(keyRelations).some(hasOwnDefault);
}

/** TypeORM inserts first the classes at either end of a required relation, whatever else they refer to. */
export function mayPrecedeParent({ family }: MappedTable, context: TypeOrmContext): boolean {
  const isRequired = (relation: Relation): boolean =>
    "required" in relation
      ? relation.required
      : keyRelations(context.entity(relation.target)).some(({ required }) => required);
  const relations = family.flatMap((entity) => entity.relations);
  return (
    family.flatMap(keyRelations).some(({ required }) => !required) && relations.some(isRequired)
  );
}
