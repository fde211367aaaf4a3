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

/**
 * A float, written as text. Infinity and NaN have no other literal, and PostgreSQL finds a `real`
 * unequal to the number that it prints for it.
 */
export class FloatingType extends Type<unknown, unknown> {
  readonly convertsKeyParts = true;
  private readonly infinity: string;

  /** SQLite spells it `9e999`. */
  constructor(infinity = "Infinity") {
    super();
    this.infinity = infinity;
  }

  override convertToJSValue(value: unknown): unknown {
    const isNumber =
      typeof value === "string" && /^(-?Infinity|NaN|-?\d[\d.]*(e[+-]?\d+)?)$/.test(value);
    return isNumber ? Number(value) : value;
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (typeof value !== "number") return value;
    const isPlain = Number.isFinite(value) && this.prop?.columnTypes?.[0] !== "real";
    return isPlain ? value : String(value).replace("Infinity", this.infinity);
  }

  override compareAsType(): string {
    return "number";
  }

  override compareValues(a: unknown, b: unknown): boolean {
    return String(this.convertToJSValue(a)) === String(this.convertToJSValue(b));
  }
}
