import { keyOf } from "../../schema/names";
import type { Check, Column, ForeignKey, Index, Key, Table } from "../../schema/types";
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
    const isOwn = ({ name, columns, deferrable }: Key): boolean =>
      columns.length === 1 && columns[0] === column.name && name === undefined && !deferrable;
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
    partitionBy: table.partitionBy,
    partitions: table.partitions?.map((name) => writeName(name, dialect)),
    external: table.external,
    withoutRowid: table.withoutRowid,
    strict: table.strict,
    definition: table.definition,
  };
  return asBlock(settings);
}

export function writeColumn(column: Column, { types }: WriteContext, keys: Settings = {}): Node {
  const { type, native } = writeType(column.type, types);
  const { computed, nullable } = column;
  const isMarked = nullable && native === undefined;
  const spelling = isMarked ? `${type}?` : type;
  const rest: AllOf<Column, "name" | "type"> & Settings = {
    native,
    nullable: (nullable && !isMarked) || undefined,
    ...keys,
    impliedNotNull: column.impliedNotNull,
    generated: column.generated,
    identityOptions: column.identityOptions,
    default: writeDefault(column.default, column.type, types.dialect),
    computed: computed?.stored ? { ...computed } : computed?.sql,
    onUpdate: keys.onUpdate ?? column.onUpdate,
    collation: column.collation,
    invisible: column.invisible,
    comment: column.comment,
  };
  const isBare = Object.values(rest).every((value) => value === undefined);
  return isBare && spelling !== undefined ? spelling : { type: spelling, ...rest };
}

function writeKey({ name, columns, deferrable }: Key): Node {
  return name === undefined && !deferrable ? columns : { name, columns, deferrable };
}

function writeForeignKey(key: ForeignKey, context: WriteContext): Node {
  const external = isExternal(key, context) || undefined;
  const table = writeName(key.references, context.types.dialect);
  // With no table to look it up in, `a.b` could also be a schema and its table.
  const isListed = external || key.referencedColumns.length > 1;
  return {
    name: key.name,
    columns: key.columns,
    references: isListed ? table : writeTarget(key, context),
    referencedColumns: isListed ? key.referencedColumns : undefined,
    ...writeActions(key),
    deferrable: key.deferrable,
    external,
  };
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

function writeIndex({ name, parts, unique, method, include, where, disabled }: Index): Node {
  const columns = parts.map((part): Node => {
    const { column, expression, descending, nulls, length, operatorClass } = part;
    if (column !== undefined && Object.keys(part).length === 1) return column;
    return { column, expression, descending, nulls, length, operatorClass };
  });
  const rest: AllOf<Index, "name" | "parts"> = { unique, method, include, where, disabled };
  return { name, columns, ...rest };
}

export function writeCheck({ name, sql, notValidated }: Check): Node {
  return name === undefined && !notValidated ? sql : { name, sql, notValidated };
}

export function unlessEmpty(list: readonly Node[]): Node | undefined {
  return list.length > 0 ? list : undefined;
}

export function asBlock(settings: Settings): Node {
  return new Map(
    Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}
