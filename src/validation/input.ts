// What `validate` takes: plain JavaScript, or a parsed file. In a file a mapping is a Map, which
// keeps the order of keys such as `2024`, and a scalar remembers how it was typed.
import { quoted, type KeyPath, type Location } from "../support/problems";

/** A `Locator` that can also point at a key, as opposed to its value. */
export type KeyLocator = (path: KeyPath, part?: "key") => Location | undefined;

/** An unquoted scalar that YAML would not read as text. Where text is expected, it is text. */
export class BareScalar {
  constructor(
    readonly text: string,
    readonly value: number | bigint | boolean | null,
  ) {}
}

export function valueOf(input: unknown): unknown {
  return input instanceof BareScalar ? input.value : input;
}

export function entriesOf(input: unknown): ReadonlyMap<string, unknown> | undefined {
  if (input instanceof Map) return input;
  if (typeof input !== "object" || input === null || input instanceof BareScalar) return undefined;
  const tag = Object.prototype.toString.call(input);
  const isMapping = tag === "[object Object]" || tag === "[object Module]";
  return isMapping ? new Map(Object.entries(input)) : undefined;
}

/** Makes `primaryKey`, `primary_key` and `primary-key` one key. */
export function foldKey(key: string): string {
  return key.replace(/[-_ ]/g, "").toLowerCase();
}

export function describeInput(input: unknown): string {
  if (input instanceof BareScalar) return input.text || "nothing";
  if (typeof input === "string")
    return quoted(input.length > 60 ? `${input.slice(0, 60)}…` : input);
  if (typeof input === "function") return "a function";
  if (Array.isArray(input)) return "a list";
  return typeof input === "object" && input !== null ? "a mapping" : String(input);
}

/** Such as `tables.order.indexes[0]`. */
export function describePath(path: KeyPath): string {
  const steps = path.map((key) =>
    typeof key === "number"
      ? `[${key}]`
      : `.${/^[\p{L}\p{N}_.$-]+$/u.test(key) ? key : quoted(key)}`,
  );
  return steps.join("").replace(/^\./, "");
}
