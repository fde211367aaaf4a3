import { toBuffer } from "./bytes";
import { dialect } from "./dialect";

interface Shape {
  x: number;
  y: number;
  radius?: number;
}

/** Unlike text, bytes, or an object that tells the driver how to write it. */
function isBare(value: unknown): value is Shape {
  if (Array.isArray(value)) return value.every(isBare);
  const isObject = typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
  return isObject && "x" in value && !("toPostgres" in value || "toSqlString" in value);
}

/** A point or a circle. A copy, so that a change to it can be told from what was read. */
export function readShape(raw: unknown): unknown {
  if (typeof raw !== "string" || dialect !== "postgres") return isBare(raw) ? { ...raw } : raw;
  const [x, y, radius] = raw
    .replace(/[<>()]/g, "")
    .split(",")
    .map(Number);
  return radius === undefined ? { x, y } : { x, y, radius };
}

/** No driver takes a shape as it gives it. MySQL's own form is an SRID and then well-known binary. */
export function bindShape(shape: unknown, srid = 0): unknown {
  if (!isBare(shape)) return shape;
  const { x, y, radius } = shape;
  if (dialect !== "mysql") {
    const text = radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
    return Object.defineProperty({ ...shape }, "toPostgres", { value: () => text });
  }
  const bytes = new DataView(new ArrayBuffer(25));
  bytes.setUint32(0, srid, true);
  bytes.setUint16(4, 0x0101);
  bytes.setFloat64(9, x, true);
  bytes.setFloat64(17, y, true);
  return Object.assign(toBuffer(new Uint8Array(bytes.buffer)), { x, y });
}

/** mysql2 gives a point without its SRID, so the statement takes that from the row. */
export function keepingSrid(shape: unknown, column: string): unknown {
  if (!isBare(shape)) return shape;
  const bytes = [...(bindShape(shape) as Uint8Array)].slice(4);
  const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const srid = `RPAD(IFNULL(LEFT(\`${column.replace(/`/g, "``")}\`, 4), X''), 4, X'00')`;
  const value = (): string => `CONCAT(${srid}, X'${hex}')`;
  return Object.defineProperty({ ...shape }, "toSqlString", { value });
}

/**
 * mysql2 gives any other shape without its kind, too. This copy throws when the driver is about to
 * write it, so that a program can still put SQL in its place.
 */
export function unwritable(shape: unknown, column: string): unknown {
  if (!isBare(shape)) return shape;
  if (Array.isArray(shape)) return shape.map((part) => unwritable(part, column));
  const value = (): never => {
    throw new TypeError(
      `Cannot write the column ${column}: the driver has dropped the shape's kind and SRID. Give it as bytes.`,
    );
  };
  return Object.defineProperty({ ...shape }, "toSqlString", { value });
}
