// Chance seldom gives a join table a rare name, or a rare type to the key of a one-to-one. These
// scripts share a frame of related tables, and put each odd name and each type in every place of it.
import { range, rotate } from "./choices";
import { withDefinitions } from "./clauses";
import { alone, frames } from "./frames";
import type { Engine } from "./model";
import { Names, oddNames } from "./names";
import { valuesOf } from "./types";

/** `seed` decides the frame, and which names, types and values meet in one script. */
export function sweepScripts(engine: Engine, seed: number): string[] {
  const frame = frames[seed % frames.length]!;
  const types = rotate(
    engine.types.filter(
      ({ canBeKey, values }) => frame === alone || (canBeKey && values.length >= 4),
    ),
    seed,
  );
  return range(Math.max(oddNames.length, types.length)).map((at) => {
    // Each place walks through all the names, a fixed distance from the place before it.
    let place = 0;
    const nextName = () => oddNames[(at + place++ * (seed + 7)) % oddNames.length]!;
    const type = types[at % types.length]!;
    const statements = frame({
      own: type.sql,
      values: valuesOf(type, frame === alone || (at + seed) % 3 ? at + seed : 0),
      int: engine.commonTypes[0]!.sql,
      note: `note ${engine.commonTypes[1]!.sql}`,
      namesOf(fallbacks) {
        const names = new Names(["id", "note"]);
        return fallbacks.split(" ").map((name) => engine.quote(names.take([nextName(), name])));
      },
    });
    return `${withDefinitions(engine.prerequisites, statements).join(";\n")};\n`;
  });
}
