import { z } from "zod";

/** Text that may look like a number or a flag, such as the label `007`. It stays as typed. */
export const scalar = z.string().meta({ type: ["string", "number", "boolean"] });

/** A mapping whose order matters, which a plain object would lose for keys such as `2024`. */
export function orderedRecord<Value extends z.ZodType>(
  value: Value,
): z.ZodType<ReadonlyMap<string, z.output<Value>>> {
  return z.codec(z.record(z.string(), value), z.map(z.string(), z.custom<z.output<Value>>()), {
    decode: (record) => new Map(Object.entries(record)),
    encode: (map) => Object.fromEntries(map),
  });
}

/** An object whose keys may all be left out, and that has no others. */
export function settings<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<{ [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict> {
  return z.strictObject(shape).partial() as ReturnType<typeof settings<Shape>>;
}
