// The parts of a field's type that are the same in every target.
import { arrayTypeOf, stringLiteral, unionOf } from "../emit/literals";
import type { ModuleScope } from "../emit/module-scope";
import type { Field } from "../model/types";
import { isInteger } from "../schema/column-type";
import type { ValueType } from "./values";

export const enumsModule = "./enums";

const spellings: Readonly<Partial<Record<ValueType, string>>> = {
  numberOrBigint: "number | bigint",
  numberOrString: "number | string",
  numbers: "number[]",
  point: "{ x: number; y: number }",
  circle: "{ x: number; y: number; radius: number }",
};

/** Nothing for a type that must be imported. */
export function builtInType(type: ValueType, scope: ModuleScope): string | undefined {
  if (type === "json" || type === "interval" || type === "geometry") return undefined;
  if (type === "hstore") return `${scope.global("Record")}<string, string | null>`;
  const isClass = type === "Date" || type === "Buffer" || type === "Uint8Array";
  return isClass ? scope.global(type) : (spellings[type] ?? type);
}

/** A field's allowed values as code, if an enum, set or check lists them. */
export function valueLiterals(
  { values, column }: Field,
  type?: ValueType,
): readonly string[] | undefined {
  if (!isInteger(column.type.kind)) return values?.map(stringLiteral);
  return type === "bigint" ? values?.map((digits) => `${digits}n`) : values;
}

/** The values of a char(n) as they were listed, which a write takes as well as the padded ones. */
export function unpaddedValues({ values = [], column: { type } }: Field): string[] {
  if (type.kind !== "char" || type.dimensions) return [];
  return values.filter((value) => value.endsWith(" ")).map((value) => value.replace(/ +$/, ""));
}

/** The type of one of those values, which arrives as `type`. */
export function literalUnion(
  field: Field,
  scope: ModuleScope,
  type?: ValueType,
): string | undefined {
  if (field.enumName) return scope.type(enumsModule, field.enumName);
  const literals = valueLiterals(field, type);
  return literals && unionOf(literals);
}

/** The user's type for a field, without `null`. */
export function customTypeOf(field: Field, scope: ModuleScope): string | undefined {
  const type = field.customType && scope.typeReference(field.customType);
  return type && arrayTypeOf(type, field.customElements ? (field.column.type.dimensions ?? 0) : 0);
}

export function orNull(type: string, nullable: boolean): string {
  if (!nullable || type === "unknown") return type;
  return `${type.includes("=>") ? `(${type})` : type} | null`;
}

/** The definition of a recursive JSON type called `name`. */
export function jsonValueType(name: string): string {
  return `string | number | boolean | null | ${name}[] | { [key: string]: ${name} }`;
}
