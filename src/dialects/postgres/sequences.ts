import { keyOf } from "../../schema/names";
import { namedSequences, withUsedSequences } from "../../schema/sequences";
import type { Column, Schema, Sequence } from "../../schema/types";
import { compact, indexBy } from "../../support/collections";
import { rangeOfBits } from "../facts";
import { cutText, words } from "../sql/clauses";
import type { SequenceRow } from "./catalog-rows";
import type { ColumnsByTable } from "./columns";
import type { Catalog } from "./read-catalog";

/** Adds the sequences that defaults draw from, but for those that `serial` would make just so. */
export function withSequences(schema: Schema, catalog: Catalog, columnsOf: ColumnsByTable): Schema {
  const named = new Set(namedSequences(schema).map(keyOf));
  const tables = indexBy(catalog.tables, (row) => row.oid);
  const candidates = catalog.sequences.flatMap((row): Sequence[] => {
    const table = tables.get(row.table ?? 0)?.name;
    const column = columnsOf.get(row.table ?? 0)?.[row.position ?? 0];
    const isOwned = table !== undefined && column !== undefined;
    if (row.is_identity) return [];
    if (isOwned && !named.has(keyOf(row)) && isAsSerialMakes(row, table, column)) return [];
    const options = sequenceOptions(row, "bigint");
    const ownedBy = isOwned ? { table, column: column.name } : undefined;
    return [compact({ schema: row.schema, name: row.name, options, ownedBy })];
  });
  return withUsedSequences(schema, candidates);
}

function isAsSerialMakes(row: SequenceRow, table: string, column: Column): boolean {
  const { type, nullable } = column;
  const isPlain = !nullable && !type.domain && sequenceOptions(row, type.name) === undefined;
  return isPlain && row.name === serialName(table, column.name);
}

/** PostgreSQL shortens the longer of the two names until the whole fits. */
function serialName(table: string, column: string): string {
  const size = (text: string): number => Buffer.byteLength(text);
  let [first, second] = [size(table), size(column)];
  while (first + second > 63 - "__seq".length) {
    if (first > second) first--;
    else second--;
  }
  return `${cutText(table, first, size)}_${cutText(column, second, size)}_seq`;
}

const bits: Readonly<Record<string, number>> = { smallint: 16, integer: 32 };

/** What differs from a plain sequence of `usualType`. Before version 10, the catalog does not say. */
function sequenceOptions(row: SequenceRow, usualType: string): string | undefined {
  if (row.type === "") return undefined;
  const { identityOptions, identityLimits } = identitySettings(row);
  const type = row.type !== usualType && `as ${row.type}`;
  return words(type, identityOptions, identityLimits) || undefined;
}

export function identitySettings(
  row: SequenceRow,
): Pick<Column, "identityOptions" | "identityLimits"> {
  const { type, start, increment, min, max, cache } = row;
  if (type === "") return {};
  const range = rangeOfBits(bits[type] ?? 64, false);
  const isFalling = increment.startsWith("-");
  const startsAtOne = start === (isFalling ? "-1" : "1");
  const options = words(
    !startsAtOne && `start with ${start}`,
    increment !== "1" && `increment by ${increment}`,
  );
  const limits = words(
    // Left unsaid, the start would follow the limit.
    startsAtOne && start !== (isFalling ? max : min) && `start with ${start}`,
    min !== String(isFalling ? range.min : 1) && `minvalue ${min}`,
    max !== String(isFalling ? -1 : range.max) && `maxvalue ${max}`,
    cache !== "1" && `cache ${cache}`,
    row.cycles && "cycle",
  );
  return compact({ identityOptions: options || undefined, identityLimits: limits || undefined });
}
