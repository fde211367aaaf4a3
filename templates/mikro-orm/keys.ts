// Keys, column by column. A part of a key may be a relation, which stands for another key.
import { Utils, type Platform } from "@mikro-orm/core";
import type { Meta, Property, Values } from "./orm-model";

export function isOwningSide({ kind, owner }: Property): boolean {
  return kind === "m:1" || (kind === "1:1" && owner === true);
}

/** The fields that give a property's columns their types. */
export function leavesOf(property: Property): Property[] {
  return property.targetMeta?.getPrimaryProps().flatMap(leavesOf) ?? [property];
}

/** The one property that writes this column alone: a field, or a relation in its place. */
export function holderOf(meta: Meta, column: string): Property | undefined {
  return meta.props.find(
    (property) =>
      (property.kind === "scalar" || isOwningSide(property)) &&
      property.persist !== false &&
      !property.name.startsWith("__") &&
      property.fieldNames.length === 1 &&
      property.fieldNames[0] === column,
  );
}

/** A field's value, from that or from its stored form. */
export function loadedForm(leaf: Property, value: unknown, platform: Platform): unknown {
  if (value == null) return value;
  if (leaf.customType) return leaf.customType.convertToJSValue(value, platform);
  if (leaf.runtimeType === "boolean") return Boolean(value);
  if (leaf.runtimeType === "string" && typeof value === "number") return String(value);
  return leaf.runtimeType === "number" && typeof value !== "object" ? Number(value) : value;
}

/** One spelling of a field's value, whether it comes from a row or from an entity. */
export function storedForm(leaf: Property, value: unknown, platform: Platform): unknown {
  if (value == null) return null;
  const loaded = loadedForm(leaf, value, platform);
  return leaf.customType ? leaf.customType.convertToDatabaseValue(loaded, platform) : loaded;
}

/** The cells of a property, whose value may be an entity, a joined row or a key. */
export function cellsOf(property: Property, value: unknown, platform: Platform): unknown[] {
  const { targetMeta } = property;
  if (!targetMeta) return [storedForm(property, value, platform)];
  if (Utils.isPlainObject(value) || Utils.isEntity(value))
    return keyOf(targetMeta, value as Values, platform);
  const parts = [value].flat(9);
  return leavesOf(property).map((leaf, at) => storedForm(leaf, parts[at], platform));
}

export function keyOf(meta: Meta, values: Values, platform: Platform): unknown[] {
  return meta.getPrimaryProps().flatMap((part) => cellsOf(part, values[part.name], platform));
}

/** As MikroORM spells a key when it looks for an entity. */
export function textOf(cells: unknown[]): string {
  return Utils.getPrimaryKeyHash(cells.map((cell) => cell ?? "\0") as string[]);
}

/** Finds a row by the stored form of its key, without the columns that `=` cannot compare. */
export function rowCondition(meta: Meta, stored: Values): Values {
  const parts = meta
    .getPrimaryProps()
    .filter((part) => !("isIncomparable" in part) && stored[part.name] !== undefined);
  // A write may compare MySQL's zero date only as text.
  const conditionOf = ({ name, columnTypes = [] }: Property): unknown => {
    const value = stored[name];
    // A loaded relation leaves its key as a Date, and a zero date gives its own text as the ISO one.
    const text = value instanceof Date && Number.isNaN(+value) ? value.toISOString() : value;
    const isZero =
      /^(date|timestamp)/.test(columnTypes[0] ?? "") && /^\d{4}-(00|\d\d-00)/.test(String(text));
    return isZero ? { $like: text } : value;
  };
  return Object.fromEntries(parts.map((part) => [part.name, conditionOf(part)]));
}
