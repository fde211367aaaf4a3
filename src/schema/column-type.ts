import { compact } from "../support/collections";
import { qualifiedName } from "./names";
import type { BooleanWords, Column, ColumnType, Domain, EnumType, TypeKind } from "./types";

export function enumColumnType(type: EnumType): ColumnType {
  const { name, values } = type;
  return { kind: "enum", name: "enum", native: name, values, enum: qualifiedName(type) };
}

export function domainColumnType(domain: Domain): ColumnType {
  return compact({ ...domain.type, domain: qualifiedName(domain), arrayOfDomain: undefined });
}

export function arrayOf(element: ColumnType, dimensions: number): ColumnType {
  if (dimensions === 0) return element;
  return compact({
    ...element,
    dimensions: dimensions + (element.dimensions ?? 0),
    arrayOfDomain: element.domain && true,
  });
}

export function isInteger(kind: TypeKind): boolean {
  return kind === "tinyint" || kind === "smallint" || kind === "integer" || kind === "bigint";
}

export function isNumeric(kind: TypeKind): boolean {
  return isInteger(kind) || kind === "real" || kind === "double" || kind === "decimal";
}

export function isText(kind: TypeKind): boolean {
  return kind === "char" || kind === "varchar" || kind === "text";
}

export function isBinary(kind: TypeKind): boolean {
  return kind === "binary" || kind === "varbinary" || kind === "blob";
}

export function isTimestamp(kind: TypeKind): boolean {
  return kind === "timestamp" || kind === "timestamptz";
}

/** With or without a time of day. */
export function isDate(kind: TypeKind): boolean {
  return kind === "date" || isTimestamp(kind);
}

/** With the brackets that `native` leaves out. For a domain, the type below it. */
export function storedType({ native, dimensions = 0 }: ColumnType): string {
  return native + "[]".repeat(dimensions);
}

/** The word that stands for a boolean's literal default. */
export function wordFor(literal: string, words: BooleanWords): string {
  return words.split("/")[literal === "true" ? 0 : 1] ?? literal;
}

/** MySQL: an enum or a set of the binary character set, whose labels a driver gives as bytes. */
export function hasBinaryLabels({ type, collation }: Column): boolean {
  return collation === "binary" && (type.kind === "enum" || type.kind === "set");
}

/** SQLite: declared without a type or as ANY, so it stores each value as it is given. */
export function isUntyped({ native }: ColumnType): boolean {
  return /^(any)?$/i.test(native);
}

/** Whether it declares more digits than a double holds. */
export function isLongDecimal({ kind, precision = 0 }: ColumnType): boolean {
  return kind === "decimal" && precision > 15;
}

/** Whether a value may be a list or an object, which an ORM would take for a key of several columns. */
export function hasParts({ kind, dimensions }: ColumnType): boolean {
  return kind === "json" || dimensions !== undefined;
}
