import { DecimalType, Type } from "@mikro-orm/core";

/** A decimal. MikroORM's own type compares it as a double, and so misses a change in its last digits. */
export class ExactDecimalType extends DecimalType<"string"> {
  constructor() {
    super("string");
  }

  override compareValues(a: unknown, b: unknown): boolean {
    const [first, second] = [a, b].map((value) =>
      String(value).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1"),
    );
    return first === second;
  }
}

/** A float, also one that is not finite. */
export class FloatingType extends Type<unknown, unknown> {
  readonly convertsKeyParts = true;
  private readonly form: "text" | undefined;

  /** PostgreSQL takes Infinity and NaN only as text, and finds a `real` unequal to the number that it prints. */
  constructor(form?: "text") {
    super();
    this.form = form;
  }

  override convertToJSValue(value: unknown): unknown {
    const isNumber =
      typeof value === "string" && /^(-?Infinity|NaN|-?\d[\d.]*(e[+-]?\d+)?)$/.test(value);
    return isNumber ? Number(value) : value;
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (typeof value !== "number" || !this.form) return value;
    const isPlain = Number.isFinite(value) && this.prop?.columnTypes?.[0] !== "real";
    return isPlain ? value : String(value);
  }

  override compareAsType(): string {
    return "number";
  }

  override compareValues(a: unknown, b: unknown): boolean {
    return String(this.convertToJSValue(a)) === String(this.convertToJSValue(b));
  }
}
