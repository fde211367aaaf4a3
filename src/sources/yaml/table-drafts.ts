// Tables with their names and columns known, so that they can refer to each other in any order.
import { keyOf } from "../../schema/names";
import type { DialectName, Key, Mixin, QualifiedName, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { checkSize } from "./check-size";
import type { ColumnInput, FileInput, MixinInput, TableInput } from "./definition";
import { readKey } from "./index-parts";
import { readName } from "./names";
import {
  distinct,
  inLongForm,
  listOf,
  namedEntries,
  type Entry,
  type Place,
  type Placed,
} from "./place";

/** The table's own columns and keys, or a mixin's. */
interface Part extends Entry<MixinInput> {
  readonly columns: ReadonlyMap<string, Entry<ColumnInput>>;
}

export interface TableDraft extends Entry<TableInput> {
  readonly id: QualifiedName;
  readonly kind: Table["kind"];
  readonly parts: readonly Part[];
  readonly columns: ReadonlyMap<string, Entry<ColumnInput>>;
  readonly primaryKey: Placed<Key> | undefined;
}

export function draftTables(
  files: readonly Placed<FileInput>[],
  dialect: DialectName,
): { drafts: ReadonlyMap<string, TableDraft>; mixins: Mixin[] } {
  const mixins = distinct(
    "mixin",
    files.flatMap(({ value, place }) => namedEntries(value.mixins, place.in("mixins"))).map(toPart),
  );
  const entriesIn = (section: "tables" | "views"): Entry<TableInput>[] =>
    files.flatMap(({ value, place }) => namedEntries(value[section], place.in(section)));
  const [tables, views] = [entriesIn("tables"), entriesIn("views")];
  checkSize([...tables, ...views], mixins);
  const drafts = [
    ...tables.map((entry) => toDraft(entry, "table", mixins, dialect)),
    ...views.map((entry) => toDraft(entry, "view", mixins, dialect)),
  ];
  return {
    drafts: distinct("table", drafts, ({ id }) => keyOf(id)),
    mixins: Array.from(mixins.values(), ({ name, value: { comment }, columns }) =>
      compact({ name, columns: [...columns.keys()], comment }),
    ),
  };
}

function toPart({ name, value, place }: Entry<MixinInput>): Part {
  const columns = namedEntries(value.columns, place.in("columns")).map(inLongForm);
  return { name, value, place, columns: distinct("column", columns) };
}

function toDraft(
  entry: Entry<TableInput>,
  kind: Table["kind"],
  mixins: ReadonlyMap<string, Part>,
  dialect: DialectName,
): TableDraft {
  const { name, value, place } = entry;
  if (name === "") place.report("a table needs a name.");
  if (!value.columns && !value.mixins && !place.isFaulty) place.report('"columns" is missing.');
  const own = toPart(entry);
  const used = [...new Set(listOf(value.mixins))].flatMap(
    (mixin) =>
      mixins.get(mixin) ??
      place
        .in("mixins")
        .report(`there is no mixin ${quoted(mixin)}.`, didYouMean(mixin, mixins.keys())) ??
      [],
  );
  // A key's columns lead a table, and columns such as `created_at` end it.
  const parts = [...used.filter(holdsKey), own, ...used.filter((part) => !holdsKey(part))];
  const columns = used.length === 0 ? own.columns : mergeColumns(parts, own);
  return {
    name,
    value,
    place,
    id: value.schema === undefined ? readName(name, dialect) : { schema: value.schema, name },
    kind: value.kind ?? kind,
    parts,
    columns,
    primaryKey: primaryKeyOf(parts, own, columns),
  };
}

function holdsKey({ value, columns }: Part): boolean {
  return !!value.primaryKey || [...columns.values()].some((column) => column.value.primaryKey);
}

/** The table's own column replaces a mixin's. */
function mergeColumns(parts: readonly Part[], own: Part): Map<string, Entry<ColumnInput>> {
  const columns = parts.flatMap((part) =>
    [...part.columns.values()].filter(({ name }) => part === own || !own.columns.has(name)),
  );
  return distinct("column", columns);
}

function primaryKeyOf(
  parts: readonly Part[],
  own: Part,
  columns: TableDraft["columns"],
): Placed<Key> | undefined {
  const flagged = [...columns.values()].filter((column) => column.value.primaryKey);
  const part = [own, ...parts].find(({ value }) => value.primaryKey !== undefined);
  if (part?.value.primaryKey === undefined) {
    if (flagged.length === 0) return undefined;
    return { value: { columns: flagged.map(({ name }) => name) }, place: own.place };
  }
  const key = readKey(part.value.primaryKey, part.place.in("primaryKey"));
  for (const { name, place } of flagged) {
    if (key.columns.includes(name)) continue;
    place.in("primaryKey").report("the table's `primaryKey` does not list this column.");
  }
  return { value: key, place: part.place.in("primaryKey") };
}

/** Reports the names that are no columns of the table, unless an earlier mistake hides them. */
export function checkColumns(table: TableDraft, names: readonly string[], at: Place): void {
  for (const name of names) {
    if (table.columns.has(name) || mayHide(table, name)) continue;
    const message = `${quoted(table.name)} has no column ${quoted(name)}.`;
    at.report(message, didYouMean(name, table.columns.keys()));
  }
}

function mayHide(table: TableDraft, name: string): boolean {
  return (
    table.place.in("mixins").isFaulty ||
    table.parts.some(
      ({ value, place }) => (value.columns ? place.in("columns").in(name) : place).isFaulty,
    )
  );
}
