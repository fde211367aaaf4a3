import { isBinary, isInteger, isNumeric, isTimestamp } from "../../schema/column-type";
import type { ColumnType } from "../../schema/types";
import { quoted, type KeyPath } from "../../support/problems";
import type { BuildContext } from "../context";
import type { Field, TransientField } from "../types";

/** Refuses a declared `default` that the field's type cannot hold. The user's own types are theirs. */
export function checkDefault(
  field: Field | TransientField,
  at: KeyPath,
  context: BuildContext,
): void {
  const { initial, validate, nullable } = field;
  if (!initial || "factory" in initial || validate) return;
  const wanted =
    initial.value === null
      ? !nullable && "a value, as the field is not nullable"
      : expectation(field, initial.value);
  if (wanted) context.report([...at, "default"], `must be ${wanted}.`);
}

/** What the value should have been, if it is not. */
function expectation(field: Field | TransientField, value: unknown): string | false {
  const { customType } = field;
  if (customType || !("column" in field)) {
    const type = customType?.import ? "" : (customType?.text ?? "");
    return /^(string|number|boolean)$/.test(type) && typeof value !== type && `a ${type}`;
  }
  const { column, values } = field;
  const depth = column.type.kind === "set" ? 1 : (column.type.dimensions ?? 0);
  const check = (item: unknown, level: number): string | false => {
    if (level === depth) return scalarExpectation(column.type, values, item);
    if (!Array.isArray(item)) return "a list";
    return item.map((element) => check(element, level + 1)).find(Boolean) ?? false;
  };
  return check(value, 0);
}

function scalarExpectation(
  { kind }: ColumnType,
  values: readonly string[] | undefined,
  value: unknown,
): string | false {
  if (kind === "json" || kind === "other") return false;
  if (isBinary(kind)) return "given by a `defaultFactory`, for a binary column";
  if (typeof value === "object") return "a single value";
  const text = String(value);
  if (values) return !values.includes(text) && `one of ${values.map(quoted).join(", ")}`;
  if (kind === "boolean") return !/^(true|false|0|1)$/.test(text) && "true or false";
  if (isInteger(kind)) return !/^-?\d+$/.test(text) && "a whole number";
  if (isNumeric(kind)) return !/^-?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && "a number";
  const isDate = /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text));
  if (kind === "date") return !(isDate && text.length === 10) && "a date such as 2024-01-31";
  return isTimestamp(kind) && !isDate && "a time such as 2024-01-31T12:00:00Z";
}
