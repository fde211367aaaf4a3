// A field's conversion, and its type in JSON and in a row.
import { arrayTypeOf } from "../../emit/literals";
import { orNull } from "../../mapping/value-types";
import type { Value, ValueType } from "../../mapping/values";
import type { Field } from "../../model/types";
import { hasBinaryLabels, isInteger } from "../../schema/column-type";
import { own } from "../../support/collections";
import type { ClassContext, ClassFile } from "./context";
import { codecs, textCodecs, textInJson, written, type Codec } from "./profile";

export function codecOf(field: Field, context: ClassContext): Codec {
  const { type: column } = field.column;
  const { type } = context.value(field);
  if (type === "number" && isInteger(column.kind)) return "integer";
  if (type === "boolean" && context.isBit(column)) return "bit";
  if (type === "boolean" && column.words) return column.words;
  if (type === "Date" && column.epoch) return column.epoch;
  // A shape with a type of the user's is theirs to convert.
  if (field.customType && (type === "point" || type === "circle")) return "unknown";
  if (type === "unknown" && context.isShape(column) && !field.customType) return "shape";
  if (type === "string" && column.name === "box" && column.dimensions) return "box";
  const isZero = field.default?.kind === "literal" && field.default.value === "0000-00-00";
  if (type === "string" && column.kind === "date" && isZero) return "dateOrZero";
  const special = type === "string" ? own(textCodecs, column.kind) : undefined;
  return special ?? own(codecs, type) ?? "unknown";
}

export function jsonType(field: Field, { scope, context }: ClassFile): string {
  const value = context.value(field);
  const isText = textInJson.includes(value.type);
  if (!isText && !field.serialize) return context.typeOf(field, scope, value);
  const type = shapeOf(value) ?? (isText ? "string" : value.type);
  return orNull(context.valueType(field, scope, { ...value, type }), field.nullable);
}

/** What the driver gives, or what `toRow` gives for a new value that the driver's form cannot hold. */
export function rowType(field: Field, { scope, context }: ClassFile): string {
  const value = context.value(field);
  if (hasBinaryLabels(field.column))
    return orNull(`${context.elementType("Uint8Array", scope)} | string`, field.nullable);
  if (value.isListed && value.dimensions === 0)
    return orNull(context.valueType(field, scope, value), field.nullable);
  const spell = (type: ValueType, dimensions = 0): string =>
    arrayTypeOf(context.elementType(type === "Buffer" ? "Uint8Array" : type, scope), dimensions);
  const driver = context.dialect.driverValue(field.column.type);
  const given = spell(driver.type, driver.dimensions);
  if (given === "unknown") return given;
  const type =
    written[context.model.dialect][codecOf(field, context)] ?? shapeOf(value) ?? value.type;
  const taken = spell(type, field.column.type.dimensions);
  return orNull(taken === given ? given : `${given} | ${taken}`, field.nullable);
}

/** No codec converts these, whatever type the user asks for. */
function shapeOf({ stored }: Value): ValueType | undefined {
  return stored === "point" || stored === "circle" ? stored : undefined;
}
