// Create, for the `sql` target: its script runs, and the engine's dump then equals the original's.
import type { GenerateResult } from "../../src";
import type { TestDatabase } from "../helpers/test-database";
import { dumpOf } from "./judge/dump";
import { names } from "./suite/exceptions";
import type { Verdict } from "./suite/job";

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
  const announced = warnings
    .filter(({ code }) => code === "not-created")
    .flatMap(({ message }) => /"((?:\\.|[^"\\])+)"/.exec(message)?.[1] ?? []);
  const lines = [...only("-", before, after), ...only("+", after, before)];
  const isAnnounced = (line: string) => announced.some((name) => names(line, name));
  const silent = lines.filter((line) => !isAnnounced(line));
  if (silent.length > 0)
    verdict.faults.push({ law: "Create", at: "", text: silent.slice(0, 8).join("\n") });
  if (silent.length < lines.length)
    verdict.exceptions.push({
      kind: "refused",
      law: "Create",
      at: "",
      text: lines.find(isAnnounced)!,
    });
  return verdict;
}
