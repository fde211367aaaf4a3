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
