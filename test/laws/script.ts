// Create, for the `sql` target: its script runs, and the engine's dump then equals the original's.
import type { GenerateResult } from "../../src";
import type { TestDatabase } from "../helpers/test-database";
import { dumpOf } from "./judge/dump";
import type { Verdict } from "./suite/job";

/** The table or type that a line of a difference is about, as a warning spells it. */
function ownerOf(line: string, { engine }: TestDatabase) {
  if (engine !== "postgres") return line.slice(2, line.indexOf(": "));
  const [label] = /^(?:"[^"]*"|[^:"])*/.exec(line.slice(2))!;
  return label.replace(/"((?:[^"]|"")*)"/g, (_, name) => name.replaceAll('""', '"'));
}

export async function judgeScript(
  { files, warnings }: GenerateResult,
  original: TestDatabase,
  empty: TestDatabase,
) {
  const verdict: Verdict = { faults: [], exceptions: [], trials: { Create: 1 } };
  const error = await empty.run(files[0].content).catch((thrown: Error) => thrown);
  if (error)
    return {
      ...verdict,
      faults: [{ law: "Create", at: "", text: `throws: ${error.message}` }],
    } as Verdict;

  const [before, after] = [await dumpOf(original), await dumpOf(empty)];
  const only = (sign: string, lines: string[], others: string[]) => {
    const known = new Set(others);
    return lines.filter((line) => !known.has(line)).map((line) => `${sign} ${line}`);
  };
  // The table is the first name in such a warning, or the second if the first is that of a part.
  const announced = warnings
    .filter(({ code }) => code === "not-created")
    .map(({ message }) => /(?:^|^The \w+ (?=")| of )("(?:\\.|[^"\\])+")(?! of )/.exec(message)?.[1])
    .flatMap((name) => (name ? (JSON.parse(name) as string) : []));
  const lines = [...only("-", before, after), ...only("+", after, before)];
  const silent = new Set(lines);
  for (const table of new Set(lines.map((line) => ownerOf(line, original)))) {
    if (!announced.some((name) => name === table || name.startsWith(`${table}.`))) continue;
    const own = lines.filter((line) => ownerOf(line, original) === table);
    for (const line of own) silent.delete(line);
    verdict.exceptions.push({ kind: "refused", law: "Create", at: table, text: own[0] });
  }
  if (silent.size > 0)
    verdict.faults.push({ law: "Create", at: "", text: [...silent].slice(0, 8).join("\n") });
  return verdict;
}
