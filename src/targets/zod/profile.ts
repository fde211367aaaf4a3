import type { DialectName } from "../../schema/types";

/** For the drivers that read a point or circle as an object: code that gives it the method they call to write it. */
export const bindableShapes: Readonly<Partial<Record<DialectName, string>>> = {
  postgres: `() => <T extends { x: number; y: number; radius?: number }>(shape: T): T => {
    const point = \`(\${shape.x},\${shape.y})\`;
    const value = () => shape.radius === undefined ? point : \`<\${point},\${shape.radius}>\`;
    return Object.defineProperty(shape, "toPostgres", { value });
  }`,
  mysql: `(srid?: number) => <T extends { x: number; y: number }>(shape: T): T => {
    const point = \`POINT(\${shape.x}, \${shape.y})\`;
    const value = () => srid ? \`ST_SRID(\${point}, \${srid})\` : point;
    return Object.defineProperty(shape, "toSqlString", { value });
  }`,
};
