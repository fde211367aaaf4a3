import type { Field, Mapping } from "./mapping";
import { isDate, sourceOf } from "./times";

function convert(field: Field, value: unknown, step: (value: never) => unknown): unknown {
  const apply = (item: unknown, depth: number): unknown =>
    depth > 0 && Array.isArray(item)
      ? item.map((element) => apply(element, depth - 1))
      : step(item as never);
  return apply(value, field.perElement ? Number(field.array) || 0 : 0);
}

/** Runs the user's validator, which never sees a missing value or an allowed null. */
export function validated(mapping: Mapping, field: Field, value: unknown): unknown {
  const { validate, description, nullable } = field;
  if (!validate || value === undefined || (value === null && nullable)) return value;
  const complaint = `${mapping.definition.name}.${field.name} ${description ? `must be ${description}` : "is not valid"}`;
  return convert(field, value, (item) => {
    let accepted: unknown;
    try {
      accepted = validate(item);
    } catch (cause) {
      throw errorAbout(complaint, cause);
    }
    if (accepted === undefined) throw new TypeError(complaint);
    return accepted;
  });
}

/** A field's value as its column's type would hold it. */
export function stored(field: Field, value: unknown): unknown {
  return field.serialize && value != null ? convert(field, value, field.serialize) : value;
}

export function errorAbout(subject: string, cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return Object.assign(new TypeError(`${subject}: ${reason}`), { cause });
}

/**
 * Equal for equal keys, also where one column is a number and the other a bigint or text. `key` is
 * the field that is referred to, if the collation and the spelling of dates are to count.
 */
export function keyText(field: Field, value: unknown, key?: Field): string {
  const ignores = key?.ignores ?? [];
  const held = stored(field, value);
  // The column at the other end may be plain text.
  const plain = key && field.spelled ? field.codec.write?.(held) : held;
  if (isDate(plain)) return `${+plain} ${sourceOf(plain)?.match(/\.\d*[1-9]/) ?? ""}`;
  if (ArrayBuffer.isView(plain)) return (plain as Uint8Array).join();
  let text = String(typeof plain === "boolean" ? Number(plain) : plain);
  if (ignores.includes("padding")) text = text.replace(/ +$/, "");
  if (ignores.includes("accents")) text = text.normalize("NFD").replace(/\p{M}/gu, "");
  if (ignores.includes("case")) text = text.toLowerCase();
  return field.type === "decimal" && text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}
