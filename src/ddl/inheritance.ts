import { isDeepStrictEqual } from "node:util";
import { sequencesOf } from "../schema/sequences";
import type { Check, Column, Table } from "../schema/types";
import { uniqueBy } from "../support/collections";

/** What CREATE TABLE leaves to INHERITS. */
export interface Inherited {
  readonly parents: readonly Table[];
  /** The table's first columns. */
  readonly columnCount: number;
  readonly checks: readonly Check[];
}

/**
 * Nothing if INHERITS would not give just this table, as when a parent got a column later or the
 * child changed one. Such a table is created whole, and given its parents afterwards.
 */
export function inheritedFrom(parents: readonly Table[], table: Table): Inherited | undefined {
  const offered = parents.flatMap((parent) => parent.columns.map(asInherited));
  const columns = uniqueBy(offered, ({ name }) => name);
  const passedOn = parents.flatMap((parent) => parent.checks.filter((check) => !check.noInherit));
  const checks = table.checks.filter((own) => passedOn.some((at) => isDeepStrictEqual(at, own)));
  const isSame = (column: Column): boolean => {
    const own = table.columns[columns.findIndex(({ name }) => name === column.name)];
    return !!own && isDeepStrictEqual(comparable(column), comparable(own));
  };
  // In a new table, an inherited constraint is always validated.
  const fits =
    offered.every((column) => isSame(column) && !column.refusesNewNulls) &&
    passedOn.every((at) => !at.notValidated && checks.some((own) => isDeepStrictEqual(at, own)));
  return fits && parents.length > 0 ? { parents, columnCount: columns.length, checks } : undefined;
}

function asInherited(column: Column): Column {
  const { generated, identityOptions, identityLimits, ...inherited } = column;
  return inherited;
}

/** Whatever way the default spells its sequence. */
function comparable(column: Column): object {
  const { default: value, comment, ...rest } = column;
  const isDraw = value?.kind === "expression" && /^nextval\([^()]*\)$/.test(value.sql);
  return { ...rest, default: isDraw ? sequencesOf(column, "postgres") : value };
}
