// With joins, `skip` and `take` first select the keys of a page, and then search for those. That
// finds no null, bits or infinity, and fails on a column whose name cannot be a parameter's.
import { SelectQueryBuilder, type EntityMetadata } from "typeorm";
import { patch } from "./internals";
import { isKeyless, isMarked } from "./marks";

type Page = Promise<{ entities: unknown[] }>;

export function pages(): void {
  pageDirectly((entity) => {
    const names = entity.primaryColumns.map(({ databaseName }) => databaseName);
    const isOdd = entity.primaryColumns.some(({ type, transformer }) =>
      type === "bit" ? transformer : /^(real|float|double)/.test(String(type)),
    );
    return isKeyless(entity) || isOdd || (names.length > 1 && /\W/.test(names.join("")));
  });
}

/** Where a join gives several rows, all are loaded, and the page is cut out of them. */
export function pageDirectly(applies: (entity: EntityMetadata, query: object) => boolean): void {
  const { prototype } = SelectQueryBuilder;
  patch(prototype, "executeEntitiesAndRawResults", async (query, proceed: () => Page): Page => {
    const map = query.expressionMap;
    const { skip, take, offset, limit, joinAttributes, mainAlias } = map;
    if (!(skip || take) || joinAttributes.length === 0) return proceed();
    if (!mainAlias?.hasMetadata || !isMarked(mainAlias.metadata)) return proceed();
    const isFlat = joinAttributes.every((join) => join.relation && !join.isMany);
    if (!applies(mainAlias.metadata, query)) return proceed();
    Object.assign(
      map,
      { skip: undefined, take: undefined },
      isFlat && { offset: skip, limit: take },
    );
    const page = await proceed().finally(() => Object.assign(map, { skip, take, offset, limit }));
    if (isFlat) return page;
    return { ...page, entities: page.entities.slice(skip).slice(0, take || undefined) };
  });
}
