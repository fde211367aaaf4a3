import { partsOf } from "../../schema/keys";
import { keyOf } from "../../schema/names";
import type {
  Check,
  Column,
  ForeignKey,
  Index,
  IndexPart,
  IndexSettings,
  Key,
  Table,
} from "../../schema/types";
import { namePart, writeName } from "../../sources/yaml/names";
import type { TypeTable } from "../../sources/yaml/type-table";
import type { Node } from "./print-yaml";
import { writeDefault, writeType } from "./write-value";

export interface WriteContext {
  readonly types: TypeTable;
  readonly tables: ReadonlyMap<string, Table>;
}

type Settings = Readonly<Record<string, Node | undefined>>;
/** A key that is added to the Schema does not compile until it is written here too. */
type AllOf<Item, Except> = Record<Exclude<keyof Item, Except>, Node | undefined>;

/** A key of one column that has no name is written on that column. */
export function writeTable(table: Table, context: WriteContext): Node {
  const { dialect } = context.types;
  const uniques = new Set(table.uniques);
  const foreignKeys = new Set(table.foreignKeys);
  let { primaryKey } = table;

  const columns = table.columns.map((column): [string, Node] => {
    const isOwn = (key: Key): boolean =>
      key.columns.length === 1 && key.columns[0] === column.name && isPlain(key);
    const isPrimary = primaryKey && isOwn(primaryKey) && !column.nullable;
    if (isPrimary) primaryKey = undefined;
    const unique = table.uniques.find(isOwn);
    // Of several keys on a column, their order could tell which one gives the relation.
    const [key, other] = table.foreignKeys.filter(isOwn);
    const isInline = key && !other && !column.onUpdate && !isExternal(key, context);
    if (unique) uniques.delete(unique);
    if (isInline) foreignKeys.delete(key);
    const keys = {
      primaryKey: isPrimary || undefined,
      unique: unique && true,
      ...(isInline && { references: writeTarget(key, context), ...writeActions(key) }),
    };
    return [column.name, writeColumn(column, context, keys)];
  });

  const settings: AllOf<Table, "schema" | "name"> = {
    kind: table.kind === "materializedView" ? table.kind : undefined,
    comment: table.comment,
    mixins: table.mixins,
    columns: new Map(columns),
    primaryKey: primaryKey && writeKey(primaryKey),
    uniques: unlessEmpty([...uniques].map(writeKey)),
    foreignKeys: unlessEmpty([...foreignKeys].map((key) => writeForeignKey(key, context))),
    indexes: unlessEmpty(table.indexes.map(writeIndex)),
    checks: unlessEmpty(table.checks.map(writeCheck)),
    exclusions: table.exclusions?.map(({ name, sql }) => ({ name, sql })),
    inherits: table.inherits?.map((parent) => {
      const name = writeName(parent, dialect);
      return context.tables.has(keyOf(parent)) ? name : { table: name, external: true };
    }),
    partitionBy: table.partitionBy,
    partitions: table.partitions?.map((name) => writeName(name, dialect)),
    external: table.external,
    shadowTables: table.shadowTables,
    systemVersioned: table.systemVersioned,
    hasTriggers: table.hasTriggers,
    withoutRowid: table.withoutRowid,
    strict: table.strict,
    viewOptions: table.viewOptions,
    accepts: table.accepts,
    definition: table.definition,
  };
  return asBlock(settings);
}

export function writeColumn(column: Column, { types }: WriteContext, keys: Settings = {}): Node {
  const { srid, epoch, words, ...spelled } = column.type;
  const { type, native } = writeType(spelled, types);
  const { computed, nullable } = column;
  const isMarked = nullable && native === undefined;
  const spelling = isMarked ? `${type}?` : type;
  const rest: AllOf<Column, "name" | "type"> & Settings = {
    native,
    nullable: (nullable && !isMarked) || undefined,
    srid,
    epoch,
    words,
    ...keys,
    refusesNewNulls: column.refusesNewNulls,
    writable: column.writable,
    impliedNotNull: column.impliedNotNull,
    generated: column.generated,
    period: column.period,
    unversioned: column.unversioned,
    identityOptions: column.identityOptions,
    identityLimits: column.identityLimits,
    default: writeDefault(column.default, column.type, types.dialect),
    spelledDefault: column.spelledDefault,
    computed: computed?.stored ? { ...computed } : computed?.sql,
    onUpdate: keys.onUpdate ?? column.onUpdate,
    collation: column.collation,
    displayWidth: column.displayWidth,
    compressed: column.compressed,
    invisible: column.invisible,
    comment: column.comment,
  };
  const isBare = Object.values(rest).every((value) => value === undefined);
  return isBare && spelling !== undefined ? spelling : { type: spelling, ...rest };
}

const onColumns = new Set(["columns", "references", "referencedColumns", "onDelete", "onUpdate"]);

/** Whether a key says no more than a column's own settings can. */
function isPlain(key: Key): boolean {
  return Object.entries(key).every(([name, value]) => value === undefined || onColumns.has(name));
}

function writeKey(key: Key): Node {
  if (isPlain(key)) return key.columns;
  const settings: AllOf<Key, "parts"> = {
    name: key.name,
    columns: partsOf(key).map(writePart),
    deferrable: key.deferrable,
    temporal: key.temporal,
    include: key.include,
    ...writeIndexSettings(key),
  };
  return settings;
}

function writeForeignKey(key: ForeignKey, context: WriteContext): Node {
  const external = isExternal(key, context) || undefined;
  const table = writeName(key.references, context.types.dialect);
  // With no table to look it up in, `a.b` could also be a schema and its table.
  const isListed = external || key.referencedColumns.length > 1;
  const settings: AllOf<ForeignKey, "onDelete" | "onUpdate"> & Settings = {
    name: key.name,
    columns: key.columns,
    references: isListed ? table : writeTarget(key, context),
    referencedColumns: isListed ? key.referencedColumns : undefined,
    ...writeActions(key),
    onDeleteColumns: key.onDeleteColumns,
    matchFull: key.matchFull,
    deferrable: key.deferrable,
    temporal: key.temporal,
    ...writeValidity(key),
    external,
  };
  return settings;
}

function writeTarget({ references, referencedColumns }: ForeignKey, context: WriteContext): string {
  return [writeName(references, context.types.dialect), ...referencedColumns.map(namePart)].join(
    ".",
  );
}

function writeActions({ onDelete, onUpdate }: ForeignKey): Settings {
  return {
    onDelete: onDelete === "no action" ? undefined : onDelete,
    onUpdate: onUpdate === "no action" ? undefined : onUpdate,
  };
}

function isExternal({ references, referencedColumns }: ForeignKey, context: WriteContext): boolean {
  const columns = context.tables.get(keyOf(references))?.columns ?? [];
  return !referencedColumns.every((name) => columns.some((column) => column.name === name));
}

function writeIndex(index: Index): Node {
  const { name, parts, unique, method, include, where, disabled } = index;
  const rest: AllOf<Index, "name" | "parts"> = {
    ...{ unique, method, include, where, disabled },
    ...writeIndexSettings(index),
  };
  return { name, columns: parts.map(writePart), ...rest };
}

function writeIndexSettings(index: IndexSettings): AllOf<IndexSettings, "include"> {
  const { nullsNotDistinct, invisible, options, comment } = index;
  return { nullsNotDistinct, invisible, options, comment };
}

function writePart(part: IndexPart): Node {
  const { column, expression, descending, nulls, length, operatorClass, collation } = part;
  if (column !== undefined && Object.keys(part).length === 1) return column;
  const rest: AllOf<IndexPart, "column"> = {
    expression,
    descending,
    nulls,
    length,
    operatorClass,
    collation,
  };
  return { column, ...rest };
}

export function writeCheck(check: Check): Node {
  const { name, sql, notValidated, noInherit, period } = check;
  if (name === undefined && !notValidated && !noInherit && !period) return sql;
  const settings: AllOf<Check, never> = { name, sql, ...writeValidity(check), noInherit, period };
  return settings;
}

type Validity = Pick<Check, "notValidated" | "notEnforced">;

function writeValidity({ notValidated, notEnforced }: Validity): AllOf<Validity, never> {
  return { notValidated: notEnforced ? undefined : notValidated, notEnforced };
}

export function unlessEmpty(list: readonly Node[]): Node | undefined {
  return list.length > 0 ? list : undefined;
}

export function asBlock(settings: Settings): Node {
  return new Map(
    Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}
