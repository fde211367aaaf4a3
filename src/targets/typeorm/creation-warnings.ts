// What TypeORM does not make when it creates the tables, or makes otherwise.
import { warnOfPrerequisites } from "../../mapping/prerequisites";
import type { Table } from "../../schema/types";
import type { TypeOrmContext } from "./context";
import type { SyncPlan } from "./sync-plan";

export function warnOfCreation(context: TypeOrmContext, sync: SyncPlan): void {
  const created = [...context.tables.values()].filter((table) => sync.modeOf(table) !== "off");
  const tables = new Set<Table>(created.map(({ root }) => root.table));
  const types = created.flatMap(({ columns }) =>
    [...columns.values()].flatMap(({ column, type }) => {
      const own = column.type.domain ?? column.type.enum;
      return own && type.spelling ? type.spelling.replace(/"/g, "") : [];
    }),
  );
  warnOfPrerequisites(context, "TypeORM", (table) => tables.has(table), { types });

  for (const { root } of created.filter(({ root }) => root.table.systemVersioned)) {
    context.warn(
      "not-created",
      `TypeORM would create ${root.className} without its system versioning. The \`sql\` target writes it.`,
    );
  }

  if (context.engineHas("virtualColumns")) return;
  for (const { root, columns } of created) {
    for (const { column, property } of columns.values()) {
      if (!column.computed || column.computed.stored) continue;
      context.warn(
        "not-created",
        `${root.className}.${property} is declared as STORED: on ${context.facts.title}, TypeORM has no virtual columns. It leaves one that exists as it is.`,
      );
    }
  }
}
