import { listOf, valueLiteral } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { defaultAsCode, valueCode } from "../../mapping/defaults";
import type { Field, FieldBehavior } from "../../model/types";
import type { ClassContext, ClassFile } from "./context";
import { codecOf } from "./field-types";

/** A value, given as text, as code. Nothing if the field's codec would make another of it. */
export function exactCode(text: string, field: Field, context: ClassContext): string | undefined {
  const { type } = context.value(field);
  const codec = codecOf(field, context);
  const given = type === "number" ? text.replace(/^true$/, "1").replace(/^false$/, "0") : text;
  const isExact =
    codec === "date"
      ? /^(?!0000)\d{4}-\d\d-\d\d$/.test(text)
      : codec === "integer"
        ? Number.isSafeInteger(Number(given))
        : codec !== "interval" && codec !== "shape";
  return isExact ? valueCode(given, type) : undefined;
}

/** Each object gets a value of its own. */
function fresh(code: string): string {
  if (code.startsWith("{")) return `() => (${code})`;
  return /^(\[|new )/.test(code) ? `() => ${code}` : code;
}

export function declaredDefault(
  { initial }: FieldBehavior,
  scope: ModuleScope,
): string | undefined {
  if (!initial) return undefined;
  return "factory" in initial
    ? scope.reference(initial.factory)
    : fresh(valueLiteral(initial.value));
}

/** What a new object starts with. A default with no exact value here is left to the database. */
export function defaultCode(field: Field, { scope, context }: ClassFile): string | undefined {
  const { initial, customType, validate, insert } = field;
  const codeOf = (text: string): string | undefined => exactCode(text, field, context);
  if (!initial) {
    // SQLite numbers a rowid whatever its default is.
    const code =
      insert === "never" || field.column.generated ? undefined : defaultAsCode(field, codeOf);
    // In a nullable field, JSON's null would be written as SQL's.
    return code === "null" && field.nullable ? undefined : code && fresh(code);
  }
  const { type } = context.value(field);
  const plainCode = (value: unknown): string => {
    if (Array.isArray(value)) return listOf(value.map(plainCode));
    if (typeof value === "object") return valueLiteral(value);
    if (type === "Date") return `new Date(${valueLiteral(value)})`;
    return codeOf(String(value)) ?? valueLiteral(value);
  };
  const value = "value" in initial ? initial.value : undefined;
  const isOwnType = type === "json" || customType !== undefined || validate !== undefined;
  return isOwnType || value === undefined ? declaredDefault(field, scope) : fresh(plainCode(value));
}
