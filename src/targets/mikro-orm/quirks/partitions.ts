// MikroORM drops a partition as an unknown table, unless its name needs no schema and no quotes.
// Needed for MikroORM 6.
import type { Mapping } from "../../../mapping/mapping";
import type { QualifiedName } from "../../../schema/types";

export function visiblePartitions(context: Mapping): QualifiedName[] {
  const partitions = context.model.schema.tables.flatMap((table) => table.partitions ?? []);
  return partitions.filter((it) => context.schemaOf(it) || !/^[a-z_][a-z\d_]*$/.test(it.name));
}
