// Keys that the database finds only if they are written as numbers.
import { BigIntType, Type } from "@mikro-orm/core";
import { request, wrapMethod, type Install } from "./extension";
import { ExactDecimalType } from "./number-types";

const bitKeys = new WeakSet<Uint8Array>();

/** MikroORM puts a bigint in quotes, and the parts of a composite key into a query as they are. */
const bareNumerals: Install = ({ platform }) =>
  wrapMethod(platform, "quoteValue", (quote, value: Uint8Array) =>
    typeof value === "bigint" || bitKeys.has(value) ? String(numeralOf(value)) : quote(value),
  );

function numeralOf(value: bigint | Uint8Array): number | bigint {
  const number =
    value instanceof Uint8Array
      ? value.reduce((sum, byte) => sum * BigInt(256) + BigInt(byte), BigInt(0))
      : BigInt(value);
  return Number.isSafeInteger(Number(number)) ? Number(number) : number;
}

export class NumeralType extends BigIntType {
  override get name(): string {
    request(this as never, bareNumerals);
    return super.name;
  }

  override convertToDatabaseValue(value: bigint): string {
    return (value == null ? value : numeralOf(value)) as never;
  }
}

/** On SQLite, where a decimal is a double or an integer. */
export class DecimalNumeralType extends ExactDecimalType {
  readonly convertsKeyParts = true;

  override get name(): string {
    request(this as never, bareNumerals);
    return super.name;
  }

  override convertToDatabaseValue(value: string): string {
    if (/^-?\d{1,18}$/.test(value)) return numeralOf(BigInt(value)) as never;
    return (/^-?\d[\d.e+-]*$/.test(value) ? Number(value) : value) as never;
  }
}

/** A `bit` of more than one. `=` would read its bytes as a number's digits. */
export class BitKeyType extends Type<unknown, unknown> {
  private readonly bytes: number;

  constructor(bits: number) {
    super();
    this.bytes = Math.ceil(bits / 8);
  }

  override get name(): string {
    request(this, bareNumerals);
    return super.name;
  }

  override convertToJSValue(value: unknown): unknown {
    const isNumber = /^(number|bigint|string)$/.test(typeof value);
    const digits =
      isNumber &&
      BigInt(value as string)
        .toString(16)
        .padStart(this.bytes * 2, "0");
    const bytes = digits ? Object(globalThis).Buffer.from(digits, "hex") : value;
    if (bytes instanceof Uint8Array) bitKeys.add(bytes);
    return bytes;
  }

  override convertToDatabaseValue(value: unknown): unknown {
    return value instanceof Uint8Array ? numeralOf(value) : value;
  }

  override get runtimeType(): string {
    return "any";
  }
}
