// Chance seldom gives a join table a rare name, or a rare type to the key of a one-to-one. These
// scripts share one frame of related tables, and put each odd name and each type in every place of it.
import { range, rotate } from "./choices";
import { withDefinitions } from "./clauses";
import type { Engine } from "./model";
import { Names, oddNames } from "./names";
import { type Type, valuesOf } from "./types";

/** `seed` decides which names and types meet in one script. */
export function sweepScripts(engine: Engine, seed: number): string[] {
  const types = rotate(
    engine.types.filter(({ canBeKey, values }) => canBeKey && values.length >= 4),
    seed,
  );
  return range(Math.max(oddNames.length, types.length)).map((at) => {
    // Each place walks through all the names, a fixed distance from the place before it.
    const nameAt = (place: number) => oddNames[(at + place * (seed + 7)) % oddNames.length]!;
    const extremes = (at + seed) % 3 && at + seed;
    const statements = frame(engine, types[at % types.length]!, extremes, nameAt);
    return `${withDefinitions(engine.prerequisites, statements).join(";\n")};\n`;
  });
}

function frame(engine: Engine, type: Type, extremes: number, nameAt: (place: number) => string) {
  let place = 0;
  const namesOf = (...fallbacks: string[]) => {
    const names = new Names(["id", "note"]);
    return fallbacks.map((fallback) => engine.quote(names.take([nameAt(place++), fallback])));
  };
  const [parents, children, twins, links, lines, view] = namesOf(
    ...["parents", "children", "twins", "links", "lines", "overview"],
  );
  const [key, code] = namesOf("parent_no", "code");
  const [parent, lineParent, lineNo, parentCode] = namesOf(
    "parent_no",
    "line_of",
    "line_no",
    "code",
  );
  const [shared] = namesOf("parent_no");
  const [near, far] = namesOf("parent_no", "child_id");
  const [owner, number] = namesOf("parent_no", "line_no");
  const [a, b, c, d] = valuesOf(type, extremes);
  const [own, int] = [type.sql, engine.commonTypes[0]!.sql];
  const note = `note ${engine.commonTypes[1]!.sql}`;
  const toParent = `REFERENCES ${parents} (${key})`;
  return [
    `CREATE TABLE ${parents} (${key} ${own} NOT NULL PRIMARY KEY, ${code} ${own} UNIQUE, ${note})`,
    `INSERT INTO ${parents} VALUES (${a}, ${b}, 'ash'), (${b}, ${a}, NULL), (${c}, NULL, 'birch'), (${d}, ${d}, 'cedar')`,
    `CREATE TABLE ${twins} (${shared} ${own} NOT NULL PRIMARY KEY, ${note},
  FOREIGN KEY (${shared}) ${toParent} ON DELETE CASCADE)`,
    `INSERT INTO ${twins} VALUES (${a}, 'ash'), (${c}, 'birch')`,
    `CREATE TABLE ${lines} (${owner} ${own} NOT NULL, ${number} ${int} NOT NULL, ${note}, PRIMARY KEY (${owner}, ${number}),
  FOREIGN KEY (${owner}) ${toParent} ON DELETE CASCADE)`,
    `INSERT INTO ${lines} VALUES (${a}, 1, 'ash'), (${a}, 2, 'birch'), (${b}, 1, NULL)`,
    `CREATE TABLE ${children} (id ${int} NOT NULL PRIMARY KEY, ${parent} ${own}, ${lineParent} ${own}, ${lineNo} ${int}, ${parentCode} ${own},
  FOREIGN KEY (${parent}) ${toParent} ON DELETE SET NULL,
  FOREIGN KEY (${lineParent}, ${lineNo}) REFERENCES ${lines} (${owner}, ${number}),
  FOREIGN KEY (${parentCode}) REFERENCES ${parents} (${code}))`,
    `INSERT INTO ${children} VALUES (1, ${a}, ${a}, 2, ${b}), (2, ${b}, NULL, NULL, NULL), (3, NULL, ${a}, 1, ${d})`,
    `CREATE TABLE ${links} (${near} ${own} NOT NULL, ${far} ${int} NOT NULL, PRIMARY KEY (${near}, ${far}),
  FOREIGN KEY (${near}) ${toParent}, FOREIGN KEY (${far}) REFERENCES ${children} (id) ON DELETE CASCADE)`,
    `INSERT INTO ${links} VALUES (${a}, 1), (${a}, 2), (${b}, 2)`,
    `CREATE VIEW ${view} AS SELECT ${key}, note FROM ${parents}`,
  ];
}
