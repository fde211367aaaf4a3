import { listOf, stringLiteral, valueLiteral } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { Field, FieldBehavior } from "../../model/types";
import type { CodecName } from "./field-types";

/** A column's value, given as text, as code of the field's type. Nothing if it has no exact one. */
export function valueCode(text: string, codec: CodecName): string | undefined {
  switch (codec) {
    case "boolean":
    case "bit":
      return /^(1|true)$/.test(text) ? "true" : /^(0|false)$/.test(text) ? "false" : undefined;
    case "integer":
    case "number": {
      const value = text === "true" ? 1 : text === "false" ? 0 : Number(text);
      return (codec === "integer" ? Number.isSafeInteger : Number.isFinite)(value)
        ? String(value)
        : undefined;
    }
    case "bigint":
      return /^-?\d+$/.test(text) ? `${BigInt(text)}n` : undefined;
    case "date":
      return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) ? stringLiteral(text) : undefined;
    case "json":
      return jsonCode(text);
    case "text":
    case "decimal":
    case "time":
      return stringLiteral(text);
    default:
      return undefined;
  }
}

function jsonCode(text: string): string | undefined {
  try {
    return valueLiteral(JSON.parse(text));
  } catch {
    return undefined;
  }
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

function plainCode(value: unknown, codec: CodecName): string {
  if (Array.isArray(value)) return listOf(value.map((item) => plainCode(item, codec)));
  if (typeof value === "object") return valueLiteral(value);
  if (codec === "timestamp") return `new Date(${valueLiteral(value)})`;
  return valueCode(String(value), codec) ?? valueLiteral(value);
}

/** What a new object starts with. A default with no exact value here is left to the database. */
export function defaultCode(
  field: Field,
  codec: CodecName,
  scope: ModuleScope,
): string | undefined {
  const { initial, customType, values, column } = field;
  if (initial) {
    const value = "value" in initial ? initial.value : undefined;
    const isOwnType = codec === "json" || customType !== undefined || field.validate !== undefined;
    if (isOwnType || value === undefined) return declaredDefault(field, scope);
    return fresh(plainCode(value, codec));
  }
  if (field.default?.kind !== "literal" || field.insert === "never") return undefined;
  const { value } = field.default;
  const isSet = column.type.kind === "set";
  const texts =
    typeof value !== "string" ? value : isSet ? value.split(",").filter(Boolean) : [value];
  const codes = texts.map((text) =>
    values && !values.includes(text) ? undefined : valueCode(text, codec),
  );
  if (!codes.every((code) => code !== undefined)) return undefined;
  return fresh(typeof value === "string" && !isSet ? codes.join("") : listOf(codes));
}
