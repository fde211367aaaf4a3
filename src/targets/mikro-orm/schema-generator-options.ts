import { flag, stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import { ownsTable } from "../../mapping/hierarchy";
import { warnOfPrerequisites } from "../../mapping/prerequisites";
import type { QualifiedName, Table } from "../../schema/types";
import { compareText } from "../../support/collections";
import type { MikroContext } from "./context";
import type { EntityScope } from "./entity-scope";
import { hasDottedName } from "./quirks/dotted-names";
import { unreadablePart } from "./quirks/unreadable-tables";
import { isSkipped, storageOf } from "./storage";

/** What the entities cannot say themselves: which objects MikroORM must leave alone. */
export function schemaGeneratorOptions(scope: EntityScope): Statement {
  const { context } = scope;
  const { model } = context;
  const { entities, omittedTables, schema } = model;
  const tablesOf = (test: (entity: (typeof entities)[number]) => boolean): QualifiedName[] =>
    entities.filter(test).map(({ table }) => table);
  const skipped = [
    ...omittedTables,
    ...schema.tables.filter(isSkipped),
    ...schema.tables.flatMap(({ schema, shadowTables = [] }) =>
      shadowTables.map((name) => ({ schema, name })),
    ),
  ];
  const keyedViews = tablesOf(
    (entity) => storageOf(entity) === "view" && context.keyColumns(entity).length > 0,
  );
  const unmanaged = [
    ...skipped,
    ...schema.tables.filter(({ kind, definition }) => kind !== "table" && definition === undefined),
  ];

  const initializer = scope.options(
    {
      both: {},
      in6: { skipTables: nameList([...skipped, ...keyedViews]) },
      in7: {
        ignoreTriggers: "true",
        ignoreRoutines: "true",
        ignorePolicies: flag(context.profile.hasPolicies),
        skipTables: nameList(unmanaged),
        skipViews: nameList(unmanaged),
      },
    },
    "lines",
  );
  const docs = [
    "For MikroORM's option of this name: it keeps what no entity describes from being dropped.",
  ];
  return {
    const: {
      name: scope.declare("schemaGenerator"),
      isExported: true,
      type: "object",
      docs,
      initializer,
    },
  };
}

export function warnOfSchemaLimits(context: MikroContext): void {
  for (const { className, table } of context.model.entities.filter(ownsTable)) {
    if (table.kind !== "table" || !isSkipped(table)) continue;
    const part = table.external
      ? "its data elsewhere"
      : (unreadablePart(table) ?? (hasDottedName(table) ? "a dot in its name" : "no columns"));
    context.warn(
      "not-synchronized",
      `${className} is in schemaGenerator.skipTables, so change its table by hand: MikroORM cannot describe a table with ${part}.`,
    );
  }
  const isCreated = (table: Table): boolean =>
    !isSkipped(table) && (table.kind === "table" || context.version !== 6);
  warnOfPrerequisites(context, "MikroORM", isCreated, { hasSerials: true });
}

/** MikroORM matches the database's tables by their bare names. */
function nameList(tables: readonly QualifiedName[]): string | false {
  const names = [...new Set(tables.map(({ name }) => name))].sort(compareText);
  return names.length > 0 && stringList(names);
}
