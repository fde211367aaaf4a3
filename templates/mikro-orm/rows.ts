// Where a helper sees a row on its way from the driver to an entity.
import { Utils } from "@mikro-orm/core";
import { wrapMethod } from "./extension";
import { expectInternals } from "./internals";
import type { Meta, Orm, Property, Values } from "./orm-model";

export interface Join {
  prop: Property;
  cond?: object;
  /** The columns of the table that is joined from, and those of the joined one. */
  primaryKeys?: string[];
  joinColumns?: string[];
}

export interface Query {
  state?: { joins: Record<string, Join> };
  _joins?: Record<string, Join>;
  getAliasMap(): Record<string, unknown>;
}

export function joinsOf(query: Query): Join[] {
  expectInternals(query, query.state ? "state" : "_joins");
  return Object.values(query.state?.joins ?? query._joins!);
}

type MapArgs = [row: Values | null, meta: Meta | undefined, hints?: unknown, query?: Query];

type CellVisitor = (row: Values, meta: Meta, prefix: string) => void;

const cellVisitors = new WeakMap<object, CellVisitor[]>();

/** Before mapping. A joined entity's cells are those whose names start with its `prefix`. */
export function onCells(orm: Orm, visitor: CellVisitor): void {
  const known = cellVisitors.get(orm.driver);
  if (known) return void known.push(visitor);
  const visitors = [visitor];
  cellVisitors.set(orm.driver, visitors);
  const visit: CellVisitor = (...args) => visitors.forEach((each) => each(...args));
  const joins = new WeakMap<Query, [Meta, string][]>();
  const aliasesOf = (query: Query): [Meta, string][] =>
    Object.entries(query.getAliasMap()).flatMap(([alias, entity]) => {
      const meta = orm.metaOf(entity);
      return meta ? [[meta, `${alias}__`]] : [];
    });
  let visited: unknown;
  wrapMethod(orm.driver, "mapResult", (mapResult, ...args: MapArgs) => {
    const [row, meta, , query] = args;
    if (row && meta) visit((visited = row), meta, "");
    if (row && query) {
      if (!joins.has(query)) joins.set(query, aliasesOf(query));
      for (const [joined, prefix] of joins.get(query)!) visit(row, joined, prefix);
    }
    return mapResult(...args);
  });
  // What a write returns does not pass the driver.
  wrapMethod(orm.comparator, "mapResult", (mapResult, entity: Meta | string, row: Values) => {
    const meta = typeof entity === "string" ? orm.metaOf(entity) : entity;
    if (meta && row !== visited) visit(row, meta, "");
    return mapResult(entity, row);
  });
}

/** After mapping: the values of each entity in the row, by property, the joined ones first. */
export function onValues(
  orm: Orm,
  visit: (values: Values, meta: Meta, query: Query | undefined, isJoined: boolean) => void,
): void {
  function walk(values: unknown, meta: Meta, query: Query | undefined, isJoined: boolean): void {
    if (!Utils.isPlainObject<Values>(values)) return;
    for (const { name, targetMeta } of meta.relations) {
      const held = values[name];
      if (typeof held !== "object" || !held || !targetMeta) continue;
      for (const item of Array.isArray(held) ? held : [held]) walk(item, targetMeta, query, true);
    }
    visit(values, meta, query, isJoined);
  }
  wrapMethod(orm.driver, "mapResult", (mapResult, ...args: MapArgs) => {
    const [values, [, meta, , query]] = [mapResult(...args), args];
    if (meta) walk(values, meta, query, false);
    return values;
  });
}

/** The rows that an update of several has returned, before MikroORM pairs them with its entities. */
export function onUpdatedRows(orm: Orm, visit: (row: Values, meta: Meta) => void): void {
  type Update = (...args: unknown[]) => Promise<{ rows?: Values[] }>;
  wrapMethod(orm.driver, "nativeUpdateMany", async (update: Update, ...args: unknown[]) => {
    const [result, meta] = [await update(...args), orm.metaOf(args[0])];
    if (meta) for (const row of result.rows ?? []) visit(row, meta);
    return result;
  });
}
