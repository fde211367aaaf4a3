// When a row leaves its parent's collection, `save` clears its key. Where it cannot, it fails, or
// in version 1 deletes the row: even one that the database would have protected.
// Needed for TypeORM 0.3 and 1.
import type { Entity, InverseRelation, KeyRelation } from "../../../model/types";
import type { ClassFile } from "../class-references";

export function orphanedRowAction(
  relation: KeyRelation,
  target: Entity,
  { entity, context }: ClassFile,
): string | undefined {
  if (relation.kind !== "manyToOne" || relation.inverse === undefined) return undefined;
  if (entity.table.kind !== "table") return undefined;
  const { ownsMembers, cascadeDelete } = context.relation(
    target,
    relation.inverse,
  ) as InverseRelation;
  if (ownsMembers && cascadeDelete) return "delete";
  const table = context.tableOf(entity);
  return relation.columns.every((name) => table.column(name).column.nullable)
    ? undefined
    : "disable";
}
