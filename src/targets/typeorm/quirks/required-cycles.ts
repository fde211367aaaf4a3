// TypeORM refuses to start if required relations form a cycle, so one in each is called nullable.
// Needed for TypeORM 0.3 and 1.
import { keyRelations } from "../../../mapping/relations";
import type { KeyRelation } from "../../../model/types";
import { inDependencyOrder } from "../../../support/dependency-order";
import type { TypeOrmContext } from "../context";
import type { MappedTable } from "../mapped-table";

export function cycleBreakers(context: TypeOrmContext): Set<KeyRelation> {
  const required = ({ family }: MappedTable): KeyRelation[] =>
    family.flatMap(keyRelations).filter((relation) => relation.required);
  const targetOf = ({ target }: KeyRelation): MappedTable =>
    context.tableOf(context.entity(target));
  const ordered = inDependencyOrder([...context.tables.values()], (table) =>
    required(table).map(targetOf).reverse(),
  );
  const earlier = new Set<MappedTable>();
  const breakers = new Set<KeyRelation>();
  for (const table of ordered) {
    for (const key of required(table)) if (!earlier.has(targetOf(key))) breakers.add(key);
    earlier.add(table);
  }
  return breakers;
}
