// TypeORM orders the rows of a save by their classes, may put a child before an optional parent,
// and refuses classes that refer to each other. Here the rows themselves decide.
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { SubjectTopologicalSorter } from "typeorm/persistence/SubjectTopologicalSorter.js";
import { patch } from "./internals";
import { isMarked } from "./marks";

export function insertOrder(): void {
  patch(SubjectTopologicalSorter.prototype, "toposort", ({ metadatas }, proceed) => {
    try {
      return proceed();
    } catch (error) {
      if (metadatas.some(isMarked)) return [];
      throw error;
    }
  });
  patch(
    SubjectExecutor.prototype,
    "groupBulkSubjects",
    (_, proceed, subjects: Subject[], type: string) => {
      if (type !== "insert" || !subjects.some(({ metadata }) => isMarked(metadata)))
        return proceed();
      const groups = generationsOf(subjects).flatMap((generation) => {
        const [byKey, keys] = proceed(generation, type) as [Record<string, Subject[]>, string[]];
        return keys.map((key) => byKey[key]);
      });
      return [{ ...groups }, Object.keys(groups)];
    },
  );
}

/** Parents come before their children. Where rows refer to each other, the order stays, and TypeORM comes back for the missing key. */
function generationsOf(subjects: Subject[]): Subject[][] {
  const open = new Set<unknown>(subjects);
  const isReady = (subject: Subject): boolean =>
    subject.changeMaps.every(({ value }) => value === subject || !open.has(value));
  const generations: Subject[][] = [];
  for (let left = subjects; left.length > 0; left = left.filter((it) => open.has(it))) {
    const ready = left.filter(isReady);
    const generation = ready.length > 0 ? ready : left.slice(0, 1);
    generation.forEach((subject) => open.delete(subject));
    generations.push(generation);
  }
  return generations;
}
