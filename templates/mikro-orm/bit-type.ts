import { Type } from "@mikro-orm/core";

/** MySQL's `bit(1)`. The driver gives a buffer, which MikroORM's own boolean reads as true. */
export class BitType extends Type<boolean | null, Uint8Array | number | null> {
  override convertToJSValue(value: Uint8Array | number | null): boolean | null {
    if (value == null) return value;
    return Boolean(value instanceof Uint8Array ? value[0] : value);
  }

  override convertToDatabaseValue(value: boolean | null): number | null {
    return value == null ? value : Number(value);
  }

  override ensureComparable(): boolean {
    return true;
  }
}

/** A longer `bit` in a key. It is written as a number, since `=` reads bytes as a number's digits. */
export class BitKeyType extends Type<unknown, unknown> {
  private readonly bytes: number;

  constructor(bits: number) {
    super();
    this.bytes = Math.ceil(bits / 8);
  }

  override convertToJSValue(value: unknown): unknown {
    if (typeof value !== "number") return value;
    return Buffer.from(value.toString(16).padStart(this.bytes * 2, "0"), "hex");
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (!(value instanceof Uint8Array)) return value;
    const number = value.reduce((sum, byte) => sum * 256 + byte, 0);
    return Number.isSafeInteger(number) ? number : Buffer.from(value);
  }

  override get runtimeType(): string {
    return "any";
  }
}
