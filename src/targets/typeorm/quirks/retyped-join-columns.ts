// TypeORM gives a join column the type of the column that it refers to, along whole chains.
// Needed for TypeORM 0.3 and 1.
import { keyRelations } from "../../../mapping/relations";
import { groupBy } from "../../../support/collections";
import type { TypeOrmContext } from "../context";
import type { MappedColumn } from "../mapped-table";

export function retypedColumns(context: TypeOrmContext): Set<MappedColumn> {
  const pairs = context.model.entities.flatMap((entity) =>
    keyRelations(entity).flatMap(({ target, columns, referencedColumns }) =>
      columns.map((name, index) => ({
        from: context.tableOf(entity).column(name),
        to: context.tableOf(context.entity(target)).column(referencedColumns[index] ?? ""),
      })),
    ),
  );
  const referrers = groupBy(pairs, ({ to }) => to);
  const differing = pairs.filter(({ from, to }) => from.type.name !== to.type.name);
  const retyped = new Set(differing.map(({ from }) => from));
  for (const column of retyped) referrers.get(column)?.forEach(({ from }) => retyped.add(from));
  return retyped;
}
