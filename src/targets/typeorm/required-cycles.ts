import type { KeyRelation } from "../../model/types";
import type { TypeOrmContext } from "./context";
import type { MappedTable } from "./mapped-table";

/** Required relations without which the others form no cycle: the back edges of a depth-first walk. */
export function cycleBreakers(context: TypeOrmContext): Set<KeyRelation> {
  const breakers = new Set<KeyRelation>();
  const states = new Map<MappedTable, "open" | "done">();
  // A stack of its own, since a chain of keys can be longer than the call stack is deep.
  const stack: { table: MappedTable; pending: KeyRelation[] }[] = [];
  const enter = (table: MappedTable): void => {
    states.set(table, "open");
    const pending = table.family
      .flatMap(({ relations, hiddenRelations }) => [...relations, ...hiddenRelations])
      .filter((relation): relation is KeyRelation => relation.via === "key" && relation.required);
    stack.push({ table, pending });
  };

  for (const start of context.tables.values()) {
    if (!states.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const relation = top.pending.pop();
      if (!relation) {
        states.set(top.table, "done");
        stack.pop();
        continue;
      }
      const target = context.tableOf(context.entity(relation.target));
      if (states.get(target) === "open") breakers.add(relation);
      else if (!states.has(target)) enter(target);
    }
  }
  return breakers;
}
