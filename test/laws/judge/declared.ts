// A declared type, as data that a value can be held against at run time.
import { digitsOf, means, parseArray, parseJson, type Context, type Plain } from "./meaning";
import { instantsOf } from "./times";

export type Declared =
  | { anyOf: Declared[] }
  | { items: Declared }
  | { literal: unknown }
  | { properties: Record<string, Declared> }
  | { name: string };

export function fits(value: any, type: Declared): boolean {
  if ("anyOf" in type) return type.anyOf.some((member) => fits(value, member));
  if ("items" in type) return Array.isArray(value) && value.every((at) => fits(at, type.items));
  if ("literal" in type) return value === type.literal;
  if ("properties" in type) {
    const properties = Object.entries(type.properties);
    return Object(value) === value && properties.every(([key, at]) => fits(value[key], at));
  }
  switch (type.name) {
    case "unknown":
      return value !== undefined;
    case "json":
      return /^(Null|String|Number|Boolean|Array|Object)$/.test(tagOf(value));
    case "jsonButNull":
      return /^(String|Number|Boolean|Array|Object)$/.test(tagOf(value));
    case "Date":
      return value instanceof Date;
    case "Buffer":
      return Buffer.isBuffer(value);
    case "Uint8Array":
      return value instanceof Uint8Array;
    default:
      return value !== null && typeof value === type.name;
  }
}

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

export function isJson(type: Declared): boolean {
  if ("anyOf" in type) return type.anyOf.some(isJson);
  return "items" in type ? isJson(type.items) : "name" in type && type.name.startsWith("json");
}

/**
 * Whether the engine has stored what no value of the type means, and what the column's own type
 * does not foretell: a number that a double cannot hold, a flag that is neither 0 nor 1, another
 * storage class in SQLite, or an array with nulls or with other dimensions.
 * A value outside a list of literals is no such case.
 */
export function isBeyond(type: Declared, stored: Plain, context: Context): boolean {
  if (stored === null) return false;
  if ("anyOf" in type) return type.anyOf.every((member) => isBeyond(member, stored, context));
  if ("literal" in type && typeof type.literal === "number")
    return isBeyond({ name: "number" }, stored, context);
  if ("literal" in type) return type.literal === null;
  if ("properties" in type) return false;
  if ("items" in type)
    return Boolean(context.isArray) && isBeyondList(type, parseArray(String(stored)), context);
  if (/^(Buffer|Uint8Array)$/.test(type.name))
    return Boolean(context.isSqlite) && typeof stored === "string";
  if (type.name === "unknown")
    return /^-?\d{16,}$/.test(String(stored)) && !Number.isSafeInteger(+stored);
  if (typeof stored !== "string") return context.family !== "shape";
  switch (type.name) {
    case "number":
      return (
        !means(+stored, stored, context) ||
        (/^(integer|boolean)$/.test(context.family) && !Number.isInteger(+stored)) ||
        (/^-?\d+$/.test(stored) && !Number.isSafeInteger(+stored))
      );
    case "bigint":
      return !/^-?\d+$/.test(stored);
    case "boolean":
      return !/^([01tf]|true|false)$/i.test(stored);
    case "Date":
      return !instantsOf(stored, true).some((at) => Number.isNaN(at) || Math.abs(at) <= 8.64e15);
    case "json":
    case "jsonButNull":
      return parseJson(stored) === undefined || longNumbersIn(stored).length > 0;
    case "string":
      if (context.isSqlite && context.family === "date" && instantsOf(stored, true).length === 0)
        return true;
      return Boolean(context.isNumber) && /^(date|json|other)$/.test(context.family);
    default:
      return false;
  }
}

/** Those that `JSON.parse` rounds, or that nobody can tell from such a one afterwards. */
export function longNumbersIn(json: string) {
  const numbers = json.replace(/"(?:\\.|[^"\\])*"/g, "").match(/\d[\d.]*(e[-+]?\d+)?/gi) ?? [];
  return numbers.filter(
    (text) => +text > Number.MAX_SAFE_INTEGER || digitsOf(text) !== digitsOf(String(+text)),
  );
}

function isBeyondList(type: Declared, item: unknown, context: Context): boolean {
  if (item === null) return !fits(null, type);
  if (!Array.isArray(item))
    return "items" in type || isBeyond(type, item as string, { ...context, isArray: false });
  return !("items" in type) || item.some((inner) => isBeyondList(type.items, inner, context));
}
