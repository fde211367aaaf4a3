import { stringList } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import type { QualifiedName } from "../../schema/types";
import { compareText } from "../../support/collections";
import type { EntityScope } from "./entity-scope";
import type { MikroContext } from "./mikro-context";
import { storageOf } from "./storage";
import { unreadableViews } from "./views";
import { unreadablePart } from "./warnings";

/** What the entities cannot say themselves: which objects MikroORM must leave alone. */
export function schemaGeneratorOptions(scope: EntityScope, context: MikroContext): Statement {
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
  // Version 6 overlooks a partition only if its name needs no schema and no quotes.
  const partitions = schema.tables
    .flatMap((table) => table.partitions ?? [])
    .filter(
      (partition) => context.schemaOf(partition) || !/^[a-z_][a-z\d_]*$/.test(partition.name),
    );
  const unmanaged = [...skipped, ...unreadableViews(model)];

  const initializer = scope.options(
    {
      both: {},
      in6: { skipTables: nameList([...skipped, ...keyedViews, ...partitions]) },
      in7: {
        ignoreTriggers: "true",
        ignoreRoutines: "true",
        ignorePolicies: model.dialect === "postgres" && "true",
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
