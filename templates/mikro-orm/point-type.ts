import { Type } from "@mikro-orm/core";

/** PostgreSQL's point or circle. The driver gives an object, which MikroORM would write as JSON. */
export class PointType extends Type<unknown, unknown> {
  override convertToJSValue(value: unknown): unknown {
    return typeof value === "string" ? parsePoint(value) : value;
  }

  override convertToDatabaseValue(value: unknown): unknown {
    return typeof value === "object" && value ? spellPoint(value) : value;
  }

  override compareValues(a: unknown, b: unknown): boolean {
    return this.convertToDatabaseValue(a) === this.convertToDatabaseValue(b);
  }

  override get runtimeType(): string {
    return "any";
  }
}

function parsePoint(text: string): object {
  const [x, y, radius] = text.match(/[^<>(),]+/g)?.map(Number) ?? [];
  return radius === undefined ? { x, y } : { x, y, radius };
}

function spellPoint({ x, y, radius }: { x?: number; y?: number; radius?: number }): string {
  return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
}
