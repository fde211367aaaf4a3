import { pick } from "./choices";
import type { Schema, Table } from "./model";
import { stem } from "./names";

/** An audit trigger adds a row to `audit_log`, and a stamp trigger sets `updated_at`. */
export const triggerKind = ({ plan }: Table) =>
  plan.trigger ? pick(["audit", "stamp"] as const, plan.trigger) : undefined;

export const auditedEvent = ({ plan }: Table) =>
  pick(["UPDATE", "UPDATE", "INSERT", "DELETE"], plan.trigger, "event");

export const stampedEvent = ({ plan }: Table) => pick(["UPDATE", "INSERT"], plan.trigger, "event");

export const triggerName = (table: Table, { names }: Schema) =>
  names.take([`${stem(table.name)}_${triggerKind(table)}`]);
