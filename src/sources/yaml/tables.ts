import { factsOf } from "../../dialects/registry";
import { writes } from "../../schema/types";
import type { Check, DialectName, Index, Key, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import type { ColumnReader } from "./columns";
import type { IndexInput } from "./definition";
import type { ForeignKeyReader } from "./foreign-keys";
import { readIndexSettings, readKey, readOptions, readParts } from "./index-parts";
import { readParents } from "./inheritance";
import { readName } from "./names";
import { listOf, placedItems, type Place, type Placed } from "./place";
import { checkColumns, type TableDraft } from "./table-drafts";
import { readCheck } from "./user-types";

export interface TableContext {
  readonly dialect: DialectName;
  readonly drafts: ReadonlyMap<string, TableDraft>;
  readonly columns: ColumnReader;
  readonly foreignKeys: ForeignKeyReader;
}

export function readTable(draft: TableDraft, context: TableContext): Table {
  const { id, kind, value, place, parts } = draft;
  const { dialect } = context;
  const entries = [...draft.columns.values()];
  const read = entries.flatMap((entry) => context.columns.read(entry, draft) ?? []);
  const flagged = (flag: "unique" | "index"): string[] =>
    entries.filter((entry) => entry.value[flag]).map(({ name }) => name);
  if (value.definition !== undefined && kind === "table") {
    place.in("definition").report("only a view has a definition.", "Add `kind: view`.");
  }
  for (const setting of ["viewOptions", "accepts"] as const) {
    if (value[setting] && kind === "table") {
      place.in(setting).report("only a view has this.", "Add `kind: view`.");
    }
  }
  for (const entry of entries) {
    if (entry.value.writable && !value.accepts && !place.isFaulty) {
      entry.place.in("writable").report("this needs a view with `accepts`.");
    }
  }
  const accepts = writes.filter((write) => value.accepts?.includes(write));
  return compact({
    schema: id.schema,
    name: id.name,
    kind,
    columns: read.map(({ column }) => column),
    primaryKey:
      draft.primaryKey && checkedKey(draft.primaryKey.value, draft.primaryKey.place, draft),
    uniques: [
      ...flagged("unique").map((name) => ({ columns: [name] })),
      ...parts
        .flatMap((part) => placedItems(part.value.uniques, part.place.in("uniques")))
        .map((item) => checkedKey(readKey(item.value, item.place), item.place, draft)),
    ],
    foreignKeys: [
      ...read.flatMap(({ foreignKey }) => foreignKey ?? []),
      ...parts
        .flatMap((part) => placedItems(part.value.foreignKeys, part.place.in("foreignKeys")))
        .flatMap((item) => context.foreignKeys.ofTable(item, draft) ?? []),
    ],
    indexes: [
      ...flagged("index").map((column) => ({ parts: [{ column }] })),
      ...parts
        .flatMap((part) => placedItems(part.value.indexes, part.place.in("indexes")))
        .map((item) => readIndex(item, draft)),
    ],
    checks: [
      ...entries.flatMap((entry) => entry.value.check ?? []).map(readCheck),
      ...parts.flatMap((part) => part.value.checks ?? []).map(readCheck),
      ...read.flatMap(({ column, labels }) =>
        labels ? labelCheck(column.name, labels, dialect) : [],
      ),
    ],
    exclusions: value.exclusions?.length ? value.exclusions : undefined,
    comment: value.comment,
    definition: value.definition,
    viewOptions: readOptions(value.viewOptions, place.in("viewOptions")),
    accepts: accepts.length > 0 ? accepts : undefined,
    inherits: readParents(draft, context.drafts, dialect),
    systemVersioned: value.systemVersioned || undefined,
    hasTriggers: value.hasTriggers || undefined,
    shadowTables: value.shadowTables?.length ? value.shadowTables : undefined,
    mixins: parts.length > 1 ? [...new Set(listOf(value.mixins))] : undefined,
    partitionBy: value.partitionBy,
    partitions: value.partitions?.map((name) => readName(name, dialect)),
    external: value.external || undefined,
    withoutRowid: value.withoutRowid || undefined,
    strict: value.strict || undefined,
  });
}

function checkedKey(key: Key, place: Place, table: TableDraft): Key {
  checkColumns(table, key.columns, place);
  checkColumns(table, key.include ?? [], place.in("include"));
  return key;
}

function readIndex(
  { value, place }: Placed<string | string[] | IndexInput>,
  table: TableDraft,
): Index {
  const input = typeof value === "string" || Array.isArray(value) ? { columns: value } : value;
  const parts = readParts(input.columns, place.in("columns"));
  const settings = readIndexSettings(input, place);
  checkColumns(
    table,
    parts.flatMap(({ column }) => column ?? []),
    place.in("columns"),
  );
  checkColumns(table, settings.include ?? [], place.in("include"));
  const method = input.method?.toLowerCase();
  return compact({
    name: input.name,
    parts,
    unique: input.unique || undefined,
    where: input.where,
    method: method === "btree" ? undefined : method,
    disabled: input.disabled || undefined,
    ...settings,
  });
}

function labelCheck(column: string, labels: readonly string[], dialect: DialectName): Check {
  const { quoteName, quoteText } = factsOf(dialect);
  return { sql: `${quoteName(column)} IN (${labels.map(quoteText).join(", ")})` };
}
