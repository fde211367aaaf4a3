// Without a key, TypeORM loads equal rows as one, and a row of nulls not at all.
import type { ObjectLiteral } from "typeorm";
import type { Alias } from "typeorm/query-builder/Alias.js";
import { RawSqlResultsToEntityTransformer } from "typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js";
import { textOf } from "./exact-values";
import { expectInternals, patch } from "./internals";
import { isKeyless } from "./marks";
import { groupBy } from "./row-keys";

type Groups = Map<unknown, ObjectLiteral[]>;

export function equalRows(): void {
  const { prototype } = RawSqlResultsToEntityTransformer;
  expectInternals(prototype, "transformColumns", "buildAlias");

  // Equal rows join alike, so there are as many of them as copies of each line of the result.
  patch(prototype, "group", (self, proceed: () => Groups, _: unknown, alias: Alias): Groups => {
    const groups = proceed();
    const { mainAlias, joinAttributes } = self["expressionMap"];
    const isMany = (it: Alias): boolean =>
      it === mainAlias || joinAttributes.some((join) => join.alias === it && join.isMany);
    if (!isKeyless(alias.metadata) || !isMany(alias)) return groups;
    // A join that only filters repeats lines too, and its caller expects them to be merged.
    if (joinAttributes.some((join) => !join.isSelected && (join.isMany || !join.relation)))
      return groups;
    const rivals = joinAttributes.filter(
      (join) => join.alias !== alias && join.isMany && join.metadata && isKeyless(join.metadata),
    );
    const copies = [...groups.values()].flatMap((rows) => {
      const lines = [...groupBy(rows, textOf).values()];
      const count = lines.reduce((least, { length }) => Math.min(least, length), Infinity);
      const hasRivals = rivals.some(({ alias: { name }, metadata }) =>
        metadata?.columns.some(
          (it) => rows[0]?.[self["buildAlias"](name, it.databaseName)] !== null,
        ),
      );
      if (count > 1 && hasRivals && alias !== mainAlias)
        throw new Error(
          `${alias.metadata.name} has no key: load it apart from other such collections.`,
        );
      const times = hasRivals ? 1 : count;
      return Array.from({ length: times }, () =>
        times > 1 ? lines.flatMap((it) => it.slice(0, 1)) : rows,
      );
    });
    return new Map(copies.entries());
  });

  patch(
    prototype,
    "transformRawResultsGroup",
    (self, proceed, rows: ObjectLiteral[], alias: Alias) => {
      const { metadata } = alias;
      const found = proceed();
      if (found || !isKeyless(metadata) || alias !== self["expressionMap"].mainAlias) return found;
      const object: ObjectLiteral = metadata.create(undefined, { fromDeserializer: true });
      self["transformColumns"](rows, alias, object, metadata);
      self["transformJoins"](rows, object, alias, metadata);
      return object;
    },
  );
}
