// Chance seldom gives a join table a rare name, or a rare type to the key of a one-to-one. These
// scripts share a frame of related tables, and put each odd name and each type in every place of it.
import { range, rotate } from "./choices";
import { withDefinitions } from "./clauses";
import { alone, bare, crowd, frames, numbered, unlike } from "./frames";
import type { Engine } from "./model";
import { Names, oddNames } from "./names";
import { neighboursOf } from "./neighbours";
import { type Type, valuesOf } from "./types";

interface Trial {
  type: Type;
  referring: string;
  values?: string[];
}

/** `seed` decides the frame, and which names, types and values meet in one script. */
export function sweepScripts(engine: Engine, seed: number): string[] {
  const frame = frames[seed % frames.length]!;
  const takesAnyType = frame === alone || frame === bare;
  const types = rotate(
    engine.types.filter(({ canBeKey, values }) => takesAnyType || (canBeKey && values.length >= 4)),
    seed,
  );
  const trials = types.flatMap((type): Trial[] =>
    frame === crowd
      ? neighboursOf(type, engine).map((values) => ({ type, referring: type.sql, values }))
      : [type.sql, ...(frame === unlike ? engine.referringTypes(type) : [])].map((referring) => ({
          type,
          referring,
        })),
  );
  return range(Math.max(oddNames.length, trials.length)).map((at) => {
    // Each place walks through all the names, a fixed distance from the place before it.
    let place = 0;
    const nextName = () => oddNames[(at + place++ * (seed + 7)) % oddNames.length]!;
    const { type, referring, values } = trials[at % trials.length]!;
    // Another type can hold only the ordinary values, and so can a default.
    const isOrdinary = referring !== type.sql || frame === numbered;
    const isExtreme = takesAnyType || (!isOrdinary && (at + seed) % 3 > 0);
    const statements = frame({
      own: type.sql,
      values: values ?? valuesOf(type, isExtreme ? at + seed : 0),
      referring,
      numbering: engine.numbering,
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
