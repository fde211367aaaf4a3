import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { repository } from "./folders";

/** Set CODEGEN_TEST_EFFORT to multiply the number of runs. */
export const runs = (numRuns: number) => ({
  seed: 8,
  numRuns: numRuns * Number(process.env.CODEGEN_TEST_EFFORT ?? 1),
});

const folder = join(repository, "schemas");

/** The text of each example schema, by its path in schemas/. */
export const examples = Object.fromEntries(
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((path) => path.endsWith(".yaml"))
    .sort()
    .map((path) => [path, readFileSync(join(folder, path), "utf8")]),
);

const pieces = [
  ..."ab1 .,:#-?'\"\\()[]{}&*!|>%@`~=\n\t\r",
  ...[": ", " #", "  ", "\n\n", "\n ", "---", "<<", "[]", "f(1,2)", "a long run of plain words "],
  ...["null", "no", "on", "true", "007", "1.10", "1e3", "__proto__", "constructor", "now()"],
  ..."é😀\u0001\u007f\u0085\u00a0\u2028\ufeff\ufdd0\uffff",
];

export const awkwardText = fc
  .array(fc.constantFrom(...pieces), { maxLength: 8 })
  .map((parts) => parts.join(""));

/** The text with up to three stretches removed, replaced or repeated. */
export function mutationsOf(text: string, extraPieces: string[] = []) {
  const edit = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    removed: fc.constantFrom(0, 0, 1, 1, 2, 5, 20),
    added: fc.oneof(
      fc.constant(""),
      fc.noBias(fc.constantFrom(...pieces, ...extraPieces)),
      fc.noBias(fc.nat(text.length)).map((start) => text.slice(start, start + 12)),
    ),
  });
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (result, { at, removed, added }) =>
          result.slice(0, at) + added + result.slice(at + removed),
        text,
      ),
    );
}
