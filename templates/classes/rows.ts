import { Changes } from "./changes";
import { codecs } from "./codecs";
import { same } from "./containers";
import { assign, type Assignment } from "./keys";
import {
  fieldOf,
  mappingOf,
  mappingOfClass,
  type Entity,
  type EntityClass,
  type Field,
  type Mapping,
} from "./mapping";
import { refuse } from "./refuse";
import { get, stateOf } from "./state";
import { classFor, construct, reader, type Reader } from "./subclasses";
import { isDate, sourceOf } from "./times";
import { errorAbout, stored, validated } from "./values";

export function rowReader<Result>(type: EntityClass): Reader<unknown, Result> {
  return reader(type, readRow);
}

export function readRow(base: EntityClass, row: unknown): object {
  const baseMapping = mappingOfClass(base);
  if (typeof row !== "object" || row === null)
    refuse(row, `a row of ${baseMapping.definition.table}`);
  const type = classFor(base, (field) => {
    const raw = rawValue(baseMapping, field, row);
    return raw == null ? raw : readValue({ ...field, codec: codecs[field.type ?? "unknown"] }, raw);
  });

  const mapping = mappingOfClass(type);
  const values: Record<string, unknown> = {};
  let originals: Map<string, unknown> | undefined;
  for (const field of mapping.fields.values()) {
    if (field.column === undefined) continue;
    const raw = rawValue(mapping, field, row);
    if (raw === undefined && field.invisible) continue;
    if (raw === undefined) {
      throw new TypeError(
        `The row lacks ${field.table}.${field.column}. Select it, if need be as "${field.name}".`,
      );
    }
    const value = readValue(field, raw);
    // JSON is kept in any case, to tell the numbers that parsing has rounded from new ones.
    if (value !== raw || field.type === "json") (originals ??= new Map()).set(field.name, raw);
    values[field.name] = validated(mapping, field, value);
  }
  const entity = construct(type, values);
  if (originals) stateOf(entity).originals = originals;
  return entity;
}

/** By the column's name, or else by the field's, for a query that renames its columns. */
function rawValue(
  mapping: Mapping,
  { name, column = name, alias = column }: Field,
  row: object,
): unknown {
  const raw = cellOf(row, alias);
  if (raw !== undefined) return raw;
  return [...mapping.fields.values()].some((other) => other.column === name)
    ? undefined
    : get(row, name);
}

/** Not what every object has, such as `__proto__`. */
export function cellOf(row: object, column: string): unknown {
  const isInherited =
    column in Object.prototype && !Object.prototype.hasOwnProperty.call(row, column);
  return isInherited ? undefined : get(row, column);
}

export function readValue(field: Field, raw: unknown): unknown {
  // A JSON null is a value, which the driver cannot tell from NULL.
  if (raw === null && (field.nullable || (field.type === "json" && !field.array))) return null;
  try {
    return raw === null ? refuse(raw, "a value") : field.codec.read(raw);
  } catch (cause) {
    throw errorAbout(`Cannot read the column ${field.table}.${field.column}`, cause);
  }
}

/**
 * A field as the driver gives it, or with `isBound` as it takes it. An unchanged one is handed back
 * exactly as it came.
 */
export function writeValue(entity: object, field: Field, isBound = false): unknown {
  const value = stored(field, get(entity, field.name));
  if (value === undefined || (value === null && (field.nullable || field.type !== "json")))
    return value;
  const { read, write = same, bind } = field.codec;
  const original = stateOf(entity).originals?.get(field.name);
  try {
    const before = original == null ? undefined : read(original);
    const isConverted = before !== undefined && before !== original;
    const isUnchanged = isConverted && textOf(field, before) === textOf(field, value);
    const row = isUnchanged ? original : write(value, original);
    return isBound && bind ? bind(value, { field, row, before, isUnchanged }) : row;
  } catch (cause) {
    throw errorAbout(`Cannot write the column ${field.table}.${field.column}`, cause);
  }
}

/** Equal for equal values. */
function textOf({ codec: { toJSON = same } }: Field, value: unknown): string {
  const plain = value == null ? value : toJSON(value);
  return JSON.stringify(
    [plain, isDate(value) && sourceOf(value)?.match(/\.\d+/)],
    (_, item: unknown) =>
      typeof item === "bigint" || (typeof item === "number" && !Number.isFinite(item))
        ? [String(item)]
        : item,
  );
}

export function fieldText(entity: object, field: Field): string {
  return textOf(field, stored(field, get(entity, field.name)));
}

function definedValues(entries: (readonly [string, unknown])[]): Record<string, unknown> {
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Each column of the entity's tables, with the field that holds it. */
function columnsOf(mapping: Mapping): Field[] {
  const keys = mapping.lineage.flatMap(({ definition: { table, parentKey = {} } }) =>
    Object.entries(parentKey).map(([column, name]) => {
      const { computed, ...field } = fieldOf(mapping, name);
      return { ...field, table, column };
    }),
  );
  return [...keys, ...mapping.fields.values()].filter((field) => field.column !== undefined);
}

/** The row as the driver would give it. A field that has no value yet is left out. */
export function toRow<Row>(entity: object): Row {
  const columns = columnsOf(mappingOf(entity));
  return definedValues(
    columns.map((field) => [field.alias ?? field.column ?? "", writeValue(entity, field)]),
  ) as Row;
}

function writableColumns(entity: Entity, table = mappingOf(entity).definition.table): Field[] {
  const mapping = mappingOf(entity);
  if (!mapping.lineage.some(({ definition }) => definition.table === table))
    throw new TypeError(`${mapping.definition.name} has no table ${table}.`);
  return columnsOf(mapping).filter((field) => field.table === table && !field.computed);
}

function parameters(entity: Entity, columns: Field[]): Record<string, unknown> {
  return definedValues(
    columns.map((field) => {
      const value = writeValue(entity, field, true);
      return [
        field.column ?? "",
        field.untyped && typeof value === "number" ? BigInt(value) : value,
      ];
    }),
  );
}

/**
 * The values to bind to an INSERT: without what only the database writes, and with JSON as text.
 * A joined subclass has one such row for each of its tables.
 */
export function writableRow(entity: Entity, table?: string): Record<string, unknown> {
  return parameters(entity, writableColumns(entity, table));
}

/**
 * Gives a function for the values to bind to an UPDATE: only those that have changed since this
 * call. The others keep what a driver does not hand out, such as microseconds.
 */
export function trackRow(entity: Entity, table?: string): () => Record<string, unknown> {
  const current = (field: Field): string => fieldText(entity, field);
  const columns = writableColumns(entity, table);
  const before = columns.map(current);
  return () =>
    parameters(
      entity,
      columns.filter((field, index) => current(field) !== before[index]),
    );
}

/** Takes over the columns that a row has, such as those that an INSERT returned. Keys follow. */
export function assignRow(entity: Entity, row: unknown): void {
  const mapping = mappingOf(entity);
  if (typeof row !== "object" || row === null) refuse(row, `a row of ${mapping.definition.table}`);
  const originals = new Map(stateOf(entity).originals);
  const assignments = [...mapping.fields.values()].flatMap((field): Assignment[] => {
    const raw = field.column === undefined ? undefined : rawValue(mapping, field, row);
    if (raw === undefined) return [];
    if (field.type === "json") originals.set(field.name, raw);
    return [[entity, field.name, validated(mapping, field, readValue(field, raw))]];
  });
  Changes.of((changes) => assign(assignments, changes));
  stateOf(entity).originals = originals;
}
