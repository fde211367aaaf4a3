// TypeORM orders the rows of a save by their classes, and refuses classes that refer to each other.
// Here the rows themselves decide.
import type { Subject } from "typeorm/persistence/Subject.js";
import { SubjectTopologicalSorter } from "typeorm/persistence/SubjectTopologicalSorter.js";
import { patch } from "./internals";
import { isMarked } from "./marks";

export function insertOrder(): void {
  const { prototype } = SubjectTopologicalSorter;
  patch(prototype, "toposort", ({ metadatas }, proceed) => {
    try {
      return proceed();
    } catch (error) {
      if (metadatas.some(isMarked)) return [];
      throw error;
    }
  });
  patch(prototype, "sort", ({ metadatas }, proceed: () => Subject[], direction: string) =>
    direction === "insert" && metadatas.length > 1 && metadatas.some(isMarked)
      ? parentsFirst(proceed())
      : proceed(),
  );
}

/** Where rows refer to each other, the order stays, and TypeORM comes back for the missing key. */
function parentsFirst(subjects: Subject[]): Subject[] {
  const open = new Set<unknown>(subjects);
  const isReady = (subject: Subject): boolean =>
    subject.changeMaps.every(({ value }) => value === subject || !open.has(value));
  const sorted: Subject[] = [];
  for (let left = subjects; left.length > 0; left = left.filter((it) => open.has(it))) {
    const ready = left.filter(isReady);
    for (const subject of ready.length > 0 ? ready : left.slice(0, 1)) {
      open.delete(subject);
      sorted.push(subject);
    }
  }
  return sorted;
}
