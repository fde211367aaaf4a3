import { listOf, stringLiteral, type Options } from "../../emit/literals";
import type { Entity } from "../../model/types";
import type { MikroContext } from "./context";
import type { VersionedOptions } from "./entity-scope";
import { indexAsSql } from "./indexes";

/** A view with a key is a view entity in version 7 and a read-only table in 6. Else it is virtual. */
export function viewOptions(entity: Entity, context: MikroContext): VersionedOptions {
  const { table } = entity;
  if (context.keyColumns(entity).length === 0) {
    const unseen = table.columns.filter(({ invisible }) => invisible);
    const columns = ["*", ...unseen.map(({ name }) => context.facts.quoteName(name))].join(", ");
    return {
      both: { expression: stringLiteral(`select ${columns} from ${context.quotedName(table)}`) },
    };
  }
  const in6 = { readonly: "true" };
  if (table.definition === undefined) return { both: in6 };
  const { materialized, ...definition } = definitionOptions(entity, context);
  const view = materialized ? "{ materialized: true }" : "true";
  return { both: {}, in6, in7: { view, ...definition } };
}

export function definitionOptions(entity: Entity, context: MikroContext): Options {
  const { definition = "", kind, indexes } = entity.table;
  const entries = indexes.map((index) => indexAsSql(index, entity, context));
  return {
    materialized: kind === "materializedView" && "true",
    expression: stringLiteral(definition),
    indexes: kind === "materializedView" && entries.length > 0 && listOf(entries),
  };
}
