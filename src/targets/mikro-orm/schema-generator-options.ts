import { flag, stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import type { QualifiedName } from "../../schema/types";
import { compareText } from "../../support/collections";
import type { EntityScope } from "./entity-scope";
import { visiblePartitions } from "./quirks/partitions";
import { unreadablePart } from "./quirks/unreadable-tables";
import { unreadableViews } from "./quirks/unreadable-views";
import { storageOf } from "./storage";

/** What the entities cannot say themselves: which objects MikroORM must leave alone. */
export function schemaGeneratorOptions(scope: EntityScope): Statement {
  const { context } = scope;
  const { model } = context;
  const { entities, omittedTables, schema } = model;
  const tablesOf = (test: (entity: (typeof entities)[number]) => boolean): QualifiedName[] =>
    entities.filter(test).map(({ table }) => table);
  const skipped = [
    ...omittedTables,
    ...schema.tables.filter((table) => table.external || unreadablePart(table, model.dialect)),
    ...tablesOf((entity) => storageOf(entity) === "query"),
  ];
  const keyedViews = tablesOf(
    (entity) => storageOf(entity) === "view" && context.keyColumns(entity).length > 0,
  );
  const unmanaged = [...skipped, ...unreadableViews(model)];

  const initializer = scope.options(
    {
      both: {},
      in6: { skipTables: nameList([...skipped, ...keyedViews, ...visiblePartitions(context)]) },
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

/** MikroORM matches the database's tables by their bare names. */
function nameList(tables: readonly QualifiedName[]): string | false {
  const names = [...new Set(tables.map(({ name }) => name))].sort(compareText);
  return names.length > 0 && stringList(names);
}
