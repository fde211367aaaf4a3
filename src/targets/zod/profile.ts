import type { DialectName } from "../../schema/types";

/** For the drivers that read a point or circle as an object: code that gives it the method they call to write it. */
export const bindableShapes: Readonly<Partial<Record<DialectName, string>>> = {
  postgres: `() => <T extends { x: number; y: number; radius?: number }>(shape: T): T => {
    const point = \`(\${shape.x},\${shape.y})\`;
    const value = () => shape.radius === undefined ? point : \`<\${point},\${shape.radius}>\`;
    return Object.defineProperty(shape, "toPostgres", { value });
  }`,
  mysql: `(srid: number | { column: string }) => <T extends { x: number; y: number }>(shape: T): T => {
    const value = () => {
      // MySQL's own form: an SRID, and then well-known binary.
      const bytes = Buffer.from("000000000101".padEnd(50, "0"), "hex");
      bytes.writeUInt32LE(typeof srid === "number" ? srid : 0);
      bytes.writeDoubleLE(shape.x, 9);
      bytes.writeDoubleLE(shape.y, 17);
      if (typeof srid === "number") return \`X'\${bytes.toString("hex")}'\`;
      // Where the column declares none, the row keeps the SRID that it has.
      return \`CONCAT(RPAD(IFNULL(LEFT(\${srid.column}, 4), X''), 4, X'00'), X'\${bytes.toString("hex", 4)}')\`;
    };
    return Object.defineProperty(shape, "toSqlString", { value });
  }`,
};
