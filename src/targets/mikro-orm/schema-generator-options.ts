import { flag, stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import { ownsTable } from "../../mapping/hierarchy";
import { warnOfPrerequisites } from "../../mapping/prerequisites";
import { displayName } from "../../schema/names";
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
  const { in6, in7 } = skipLists(context);
  const initializer = scope.options(
    {
      both: {},
      in6: { skipTables: nameList(in6) },
      in7: {
        ignoreTriggers: "true",
        ignoreRoutines: "true",
        ignorePolicies: flag(context.profile.hasPolicies),
        skipTables: nameList(in7),
        skipViews: nameList(in7),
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

function skipLists(context: MikroContext): Record<"in6" | "in7", QualifiedName[]> {
  const { entities, omittedTables, schema } = context.model;
  const skipped = [
    ...omittedTables,
    ...schema.tables.filter(isSkipped),
    ...schema.tables.flatMap(({ schema, shadowTables = [] }) =>
      shadowTables.map((name) => ({ schema, name })),
    ),
  ];
  const keyedViews = entities
    .filter((entity) => storageOf(entity) === "view" && context.keyColumns(entity).length > 0)
    .map(({ table }) => table);
  const undefinedViews = schema.tables.filter(
    ({ kind, definition }) => kind !== "table" && definition === undefined,
  );
  return { in6: [...skipped, ...keyedViews], in7: [...skipped, ...undefinedViews] };
}

export function warnOfSchemaLimits(context: MikroContext): void {
  const { in6, in7 } = skipLists(context);
  const listed = [...(context.version === 7 ? [] : in6), ...(context.version === 6 ? [] : in7)];
  // MikroORM compares the names without their case, too.
  const byName = new Map(listed.map((table) => [table.name.toLowerCase(), table]));
  const listedAs = ({ name }: Table): QualifiedName | undefined => byName.get(name.toLowerCase());
  for (const { className, table } of context.model.entities.filter(ownsTable)) {
    const namesake = listedAs(table);
    if (table.kind !== "table" || !namesake) continue;
    const reason = isSkipped(table)
      ? `describe a table with ${indescribablePart(table)}`
      : `tell it from ${displayName(namesake, context.model.dialect)}, which it must leave alone`;
    context.warn(
      "not-synchronized",
      `${className} is in schemaGenerator.skipTables, so change its table by hand: MikroORM cannot ${reason}.`,
    );
  }
  const isCreated = (table: Table): boolean =>
    table.kind === "table" ? !listedAs(table) : !isSkipped(table) && context.version !== 6;
  warnOfPrerequisites(context, "MikroORM", isCreated, { hasSerials: true });
}

function indescribablePart(table: Table): string {
  if (table.external) return "its data elsewhere";
  return unreadablePart(table) ?? (hasDottedName(table) ? "a dot in its name" : "no columns");
}

/** MikroORM matches the database's tables by their bare names. */
function nameList(tables: readonly QualifiedName[]): string | false {
  const names = [...new Set(tables.map(({ name }) => name))].sort(compareText);
  return names.length > 0 && stringList(names);
}
