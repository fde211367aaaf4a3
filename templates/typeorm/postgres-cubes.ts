// TypeORM reads the two corners of a cube as one list, and would save that as a point.
import { refuse, useCodecs } from "./codecs";

export function postgresCubes(): void {
  useCodecs((column) => {
    if (column.type !== "cube") return undefined;
    const read = (raw: unknown): unknown => {
      if (typeof raw !== "string") return raw;
      if (raw.includes("),(")) refuse(column, `${raw}, which has two corners`);
      const points = (raw.match(/\([^)]*\)|NULL/g) ?? []).map((text) =>
        text === "NULL" ? null : (text.match(/[^(), ]+/g) ?? []).map(Number),
      );
      return column.isArray ? points : points[0];
    };
    return { read };
  });
}
