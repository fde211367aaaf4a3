import type { ValueTransformer } from "typeorm";

/** For a key of bits. MySQL finds one by its number, and not by the bytes that the driver gives. */
export const bitsAsNumber: ValueTransformer = {
  from: (value: unknown) => value,
  to(value: unknown) {
    if (!ArrayBuffer.isView(value)) return value;
    const bits = Array.from(value as Uint8Array, (byte) => byte.toString(2).padStart(8, "0"));
    const sql = String(BigInt(`0b0${bits.join("")}`));
    return { sql, toSqlString: () => sql };
  },
};
