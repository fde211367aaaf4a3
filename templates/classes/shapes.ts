import { toBuffer } from "./bytes";
import { dialect } from "./dialect";
import { refuse } from "./refuse";

interface Shape {
  x: number;
  y: number;
  radius?: number;
}

/** A point or a circle. A copy, so that a change to it can be told from what was read. */
export function readShape(raw: unknown): Shape {
  if (typeof raw !== "string") return { ...(raw as Shape) };
  const [x = NaN, y = NaN, radius] = raw
    .replace(/[<>()]/g, "")
    .split(",")
    .map(Number);
  return radius === undefined ? { x, y } : { x, y, radius };
}

/** No driver takes a shape as it gives it. MySQL's own form is an SRID and then well-known binary. */
export function bindShape({ x, y, radius }: Shape, srid = 0): string | Uint8Array {
  if (dialect !== "mysql") return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
  const bytes = new DataView(new ArrayBuffer(25));
  bytes.setUint32(0, srid, true);
  bytes.setUint16(4, 0x0101);
  bytes.setFloat64(9, x, true);
  bytes.setFloat64(17, y, true);
  return toBuffer(new Uint8Array(bytes.buffer));
}

/** mysql2 gives a shape without its SRID, and any but a point without its kind. */
export function refuseBareShape(value: unknown): never {
  return refuse(value, "a shape that has its kind and SRID, as bytes");
}
