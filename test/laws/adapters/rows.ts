// Kysely's types, and Zod's schemas around the same statements.
import { isJson, type Declared } from "../judge/declared";
import type { Shape } from "../suite/job";
import { serve } from "../suite/worker";
import { driverLibrary, selectWhole, type Values } from "./drivers";

/** A driver takes JSON as text. */
function asWritten({ fields }: Shape, values: Values) {
  // Kysely leaves out what is undefined.
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const entries = given.map(([name, value]: [string, any]) => {
    const { type, isNullable } = fields.find((field) => field.name === name)!;
    if (!isJson(type) || (value === null && isNullable)) return [name, value];
    return [
      name,
      isList(type) ? value.map((at: unknown) => JSON.stringify(at)) : JSON.stringify(value),
    ];
  });
  return Object.fromEntries(entries);
}

const isList = (type: Declared): boolean =>
  "items" in type || ("anyOf" in type && type.anyOf.some(isList));

serve((job, generated) => {
  const parse = ({ className }: Shape, kind: string, values: Values) => {
    const parsed = generated[`${className}${kind}Schema`]?.safeParse(values) ?? { data: values };
    if (!parsed.error) return parsed.data as Values;
    const [{ path, message }] = parsed.error.issues;
    throw new Error(`${className}${kind}Schema refuses ${path[0]}: ${message}`);
  };
  return driverLibrary(job, { parsesJson: false }, (rows) => ({
    async load(shape) {
      const { found, whole } = await selectWhole(job, rows, shape);
      if (found !== whole) for (const row of found) parse(shape, "", row);
      return whole.map((row) => parse(shape, "", row));
    },
    async save(shape, held, changes) {
      for (const { object, where } of held) {
        const writable = shape.fields
          .filter(({ assigned }) => assigned)
          .map(({ name }) => [name, object[name]]);
        const values = Object.keys(changes).length > 0 ? changes : Object.fromEntries(writable);
        await rows.update(shape, asWritten(shape, parse(shape, "Update", values)), where);
      }
    },
    insert: (shape, values) => rows.insert(shape, asWritten(shape, parse(shape, "Insert", values))),
  }));
});
