import type { Facts } from "../../dialects/facts";
import type { ImportExtension, ModuleScope } from "../../emit/module-scope";
import type { Statement } from "../../emit/statements";
import { SharedModule } from "../../mapping/files/shared-module";
import { bindableShapes } from "./profile";

const integerText = (format: string): string => `z.string().refine(
  (text) => /^-?\\d+$/.test(text) && z.${format}().safeParse(BigInt(text)).success,
  "Invalid input: expected a 64-bit integer")`;

export type Helper = keyof typeof definitions;

const specialDecimals = `if (text === "NaN" || (precision === Infinity && /^-?Infinity$/.test(text))) return true;`;

const definitions = {
  int64Text: { doc: "A 64-bit integer, as text.", code: integerText("int64") },
  uint64Text: { doc: "An unsigned 64-bit integer, as text.", code: integerText("uint64") },
  roundedInt: {
    doc: "A 64-bit integer as a number, which is rounded beyond 2^53.",
    code: `z.number().min(-(2 ** 63)).max(2 ** 64).refine(Number.isInteger, "Invalid input: expected an integer")`,
  },
  float: {
    doc: "Any number, also one that is not finite.",
    code: "z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])])",
  },
  anyNumber: {
    doc: "Any number, also one that is not finite, in a form that has a JSON Schema.",
    code: `z.unknown().refine((value) => typeof value === "number", "Invalid input: expected number").meta({ type: "number" }) as z.ZodType<number, number>`,
  },
  unrounded: {
    doc: "A number holds any 15 digits exactly. One with more is the driver's rounding.",
    code: `z.refine<number>((value) => !Number.isFinite(value) || Number(value.toPrecision(15)) === value, "The driver may have rounded it: have it give arrays as text")`,
  },
  decimal: {
    doc: "A decimal as text, which the column holds without rounding.",
    code: ({
      features,
    }: Facts) => `(precision = Infinity, scale = precision) => z.string().refine((text) => {
        ${features.has("specialDecimals") ? specialDecimals : ""}
        const [, whole, fraction = ""] = /^[+-]?(?=\\.?\\d)(\\d*)(?:\\.(\\d*))?$/.exec(text) ?? [];
        if (whole === undefined || precision === Infinity) return whole !== undefined;
        const digits = whole + fraction.padEnd(scale, "0");
        const end = Math.max(whole.length + scale, 0);
        return !/[1-9]/.test(digits.slice(end)) && digits.slice(0, end).replace(/^0+/, "").length <= precision;
      }, "Invalid input: expected a decimal that fits the column")`,
  },
  asNumber: {
    doc: "Holds a number's text to the limits of a number.",
    code: `(limits: z.ZodNumber) => z.refine<string>((text) => limits.safeParse(Number(text)).success, "Out of range")`,
  },
  dateOrInfinity: {
    doc: "A date, or the number that pg gives for `infinity` and `-infinity`.",
    code: "z.union([z.date(), z.literal([Infinity, -Infinity])])",
  },
  dateOrZero: {
    doc: "A date, also the invalid one that mysql2 gives for `0000-00-00`.",
    code: "z.instanceof(Date)",
  },
  nonZeroDate: {
    doc: "A date other than 30 November 1899, which is what mysql2 makes of `0000-00-00`.",
    code: `z.date().refine(
        (date) => +date !== +new Date(1899, 10, 30) && +date !== Date.UTC(1899, 10, 30),
        "The driver gives this day for 0000-00-00: set dateStrings")`,
  },
  bytes: {
    doc: "Binary data, of at most a length.",
    code: `(maxLength = Infinity) => z.custom<Buffer>((value) => Buffer.isBuffer(value) && value.length <= maxLength, "Invalid input: expected a Buffer that fits the column")`,
  },
  storedArray: {
    doc: "An array as it is stored. Its elements are typed as never null, but no column can forbid that.",
    code: `<T extends z.ZodType>(element: T) => element.nullable().array() as unknown as z.ZodArray<T>`,
  },
  bindable: {
    doc: "Tells the driver how to write a shape, which it cannot as it reads it.",
    code: ({ dialect }: Facts) => bindableShapes[dialect] ?? "",
  },
  setOf: {
    doc: "The members of a set, joined by commas.",
    code: `(members: readonly string[]) => z.string().refine(
        (text) => text === "" || text.split(",").every((member) => members.includes(member)),
        \`Invalid input: expected some of \${members.join(", ")}\`)`,
  },
  json: {
    doc: "A JSON value as it is. The copy that `z.json()` gives would lack a key `__proto__`.",
    code: `((copy) => z.unknown().refine((value) => copy.safeParse(value).success, "Invalid input: expected JSON"))(z.json()) as z.ZodType<z.core.util.JSONType, z.core.util.JSONType>`,
  },
  interval: {
    doc: "An interval as pg parses it.",
    code: `z.custom<Partial<Record<"years" | "months" | "days" | "hours" | "minutes" | "seconds" | "milliseconds", number>> & { toPostgres(): string; toISO(): string }>(
        (value) => typeof value === "object" && value !== null && "toPostgres" in value,
        "Invalid input: expected an interval")`,
  },
  typed: {
    doc: "A value of your own type, which passes `schema` or else is merely present.",
    code: `<T>(schema?: z.ZodType) => z.custom<T>((value) => schema ? schema.safeParse(value).success : value !== undefined && value !== null)`,
  },
  validatedBy: {
    doc: "Runs your own function, which refuses a value by throwing or by giving `undefined`.",
    code: `<T>(validate: (value: unknown) => T | undefined, description = "valid") => (value: unknown, context: z.RefinementCtx): T => {
        try {
          const result = validate(value);
          if (result !== undefined) return result;
          context.addIssue(\`Must be \${description}\`);
        } catch (error) {
          context.addIssue(error instanceof Error ? error.message : String(error));
        }
        return z.NEVER;
      }`,
  },
  ownValue: {
    doc: "For a key such as `constructor`, which every object inherits.",
    code: `<T extends z.ZodType>(schema: T) => z.preprocess((value: z.input<T>) => typeof value === "function" ? undefined : value, schema)`,
  },
};

/** `column.schemas.ts`: the schemas that the tables' files share. */
export class SharedSchemas extends SharedModule {
  constructor(
    private readonly facts: Facts,
    extension: ImportExtension,
  ) {
    super("column.schemas", extension);
  }

  use(name: Helper, user: ModuleScope): string {
    this.provide(name, (scope): Statement => {
      const { doc, code } = definitions[name];
      const initializer = typeof code === "string" ? code : code(this.facts);
      if (/\bz\./.test(initializer)) scope.value("zod", "z");
      return { const: { name, isExported: true, docs: [doc], initializer } };
    });
    return user.value(this.from, name);
  }
}
