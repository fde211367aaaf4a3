import { allRelations } from "../../mapping/relations";
import { ModelLookup, targetsOf } from "../../model/lookup";
import type { Model } from "../../model/types";
import { keyOf } from "../../schema/names";
import type { QualifiedName } from "../../schema/types";
import { groupBy } from "../../support/collections";

/** A line of the diagram, from the table that holds the columns. */
export interface Link {
  readonly from: QualifiedName;
  readonly to: QualifiedName;
  readonly columns: readonly string[];
  /** A polymorphic link has a line to each of its targets, of which a row takes one. */
  readonly isOneOfSeveral?: boolean;
}

/** By table: its foreign keys, and the relations that `models` declares or that were inferred. */
export function linksByTable(model: Model): Map<string, Link[]> {
  const lookup = new ModelLookup(model);
  const drawn = new Set(model.schema.tables.map(keyOf));
  const foreignKeys = model.schema.tables.flatMap((from) =>
    from.foreignKeys.map(({ references: to, columns }): Link => ({ from, to, columns })),
  );
  const declared = model.entities.flatMap((entity) =>
    allRelations(entity).flatMap((relation): Link[] => {
      const holdsKey = relation.via === "key" || relation.via === "polymorphic";
      if (!holdsKey || relation.origin === "foreignKey") return [];
      const targets = targetsOf(relation).map((name) => lookup.entity(name).table);
      const isOneOfSeveral = targets.length > 1;
      return targets.map((to) => ({
        from: entity.table,
        to,
        columns: relation.columns,
        isOneOfSeveral,
      }));
    }),
  );
  const links = [...foreignKeys, ...declared].filter(({ to }) => drawn.has(keyOf(to)));
  return groupBy(links, ({ from }) => keyOf(from));
}
