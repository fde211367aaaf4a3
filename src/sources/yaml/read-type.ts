import { labelledType } from "../../dialects/mysql/types";
import { arrayOf } from "../../schema/column-type";
import type { EnumType, QualifiedName } from "../../schema/types";
import { quoted } from "../../support/problems";
import type { ColumnInput } from "./definition";
import type { Place } from "./place";
import { inlineLabels, splitSuffixes, type SpelledType, type TypeTable } from "./type-table";

export interface TypeContext {
  readonly types: TypeTable;
  /** Takes an enum that a column spells out, and that needs a name in PostgreSQL. */
  addEnum(definition: EnumType, place: Place): SpelledType | undefined;
  /** Whether a type of this name was reported, and is missing only for that reason. */
  isFaultyType(name: string): boolean;
}

export function hasType({ type, native, values }: ColumnInput): boolean {
  return type !== undefined || native !== undefined || values !== undefined;
}

/** The type of a column or domain. `enumName` names an enum that it spells out. */
export function readType(
  input: ColumnInput,
  place: Place,
  enumName: QualifiedName,
  context: TypeContext,
): SpelledType | undefined {
  const { types } = context;
  const native = input.native === undefined ? undefined : types.native(input.native);
  // MySQL's `tinyint(1)` is a boolean unless it is said to hold numbers.
  const isNumber =
    native?.name === "tinyint" && splitSuffixes(input.type ?? "").element === "tinyint";
  if (isNumber) return { type: { ...native, kind: "tinyint" } };
  if (native && (input.type === undefined || native.kind !== "other")) return { type: native };

  const at = place.in("type");
  const { element, dimensions } = splitSuffixes(input.type ?? "enum");
  const found = readElement(withSizes(element, input), input, at, enumName, context);
  if (!found) return undefined;
  if (native) return { type: { ...found.type, ...native, kind: found.type.kind } };
  if (dimensions === 0) return found;
  if (types.dialect !== "postgres") {
    return at.report("only PostgreSQL has arrays.", "Use json, or a table of its own.");
  }
  return { type: arrayOf(found.type, dimensions) };
}

function withSizes(element: string, { length, precision, scale }: ColumnInput): string {
  if (length === undefined && precision === undefined && scale === undefined) return element;
  const sizes = [length, precision ?? (scale === undefined ? undefined : "?"), scale];
  return `${element}(${sizes.filter((size) => size !== undefined).join(",")})`;
}

function readElement(
  element: string,
  { values }: ColumnInput,
  at: Place,
  enumName: QualifiedName,
  context: TypeContext,
): SpelledType | undefined {
  const { types } = context;
  if (values) {
    const name = element.toLowerCase();
    if (name === "enum") return context.addEnum({ ...enumName, values }, at);
    if (name === "set" && types.dialect === "mysql") return { type: labelledType(name, values) };
    return at.report(`${quoted(element)} takes no \`values\`.`, "Write `type: enum`.");
  }
  const found = types.find(element, enumName.schema);
  if (found || context.isFaultyType(element)) return found;
  const labels = inlineLabels(element);
  if (labels) return context.addEnum({ ...enumName, values: labels }, at);
  if (/^enum\b/i.test(element)) {
    return at.report("an enum needs its labels.", "Write `{ type: enum, values: [a, b] }`.");
  }
  return at.report(`there is no type ${quoted(element)}.`, types.hintFor(element));
}

export function isNullable({ type, nullable }: ColumnInput, place: Place): boolean {
  const isMarked = type?.trimEnd().endsWith("?") ?? false;
  if (isMarked && nullable === false) {
    place.in("nullable").report("this contradicts the `?` after the type.");
  }
  return nullable ?? isMarked;
}
