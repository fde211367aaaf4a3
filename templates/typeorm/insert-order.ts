// TypeORM orders the rows of a save by their classes, may put a child before an optional parent,
// and refuses classes that refer to each other. Here the rows themselves decide.
import { Subject } from "typeorm/persistence/Subject.js";
import { SubjectExecutor } from "typeorm/persistence/SubjectExecutor.js";
import { SubjectTopologicalSorter } from "typeorm/persistence/SubjectTopologicalSorter.js";
import { patch } from "./internals";
import { isMarked } from "./marks";

/** The relations whose parent has been given its key, but has no row yet. */
const postponed = new WeakSet<Change>();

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
      const groups = generationsOf(subjects)
        .flatMap(runsOf)
        .flatMap((run) => {
          const [byKey, keys] = proceed(run, type) as [Record<string, Subject[]>, string[]];
          return keys.map((key) => byKey[key]);
        });
      return [{ ...groups }, Object.keys(groups)];
    },
  );
  patch(Subject.prototype, "createValueSetAndPopChangeMap", (subject, proceed) => {
    const later = subject.changeMaps.filter((change) => postponed.delete(change));
    const parents = later.map(({ value }) => value);
    // TypeORM comes back for a parent without a key.
    for (const change of later) change.value = {};
    const values = proceed();
    later.forEach((change, at) => (change.value = parents[at]));
    return values;
  });
}

/** Parents come before their children. Where rows refer to each other, one goes without its parent, and TypeORM comes back for it. */
function generationsOf(subjects: Subject[]): Subject[][] {
  const open = new Set<unknown>(subjects);
  const waitsOf = (subject: Subject): Change[] =>
    subject.changeMaps.filter(({ value }) => value !== subject && open.has(value));
  const generations: Subject[][] = [];
  for (let left = subjects; left.length > 0; left = left.filter((it) => open.has(it))) {
    const generation = left.filter((subject) => waitsOf(subject).length === 0);
    if (generation.length === 0) {
      const first = left.find((subject) => waitsOf(subject).every(canWait)) ?? left[0]!;
      for (const change of waitsOf(first))
        if (canWait(change) && !change.relation?.deferrable) postponed.add(change);
      generation.push(first);
    }
    generation.forEach((subject) => open.delete(subject));
    generations.push(generation);
  }
  return generations;
}

/** TypeORM would insert a row of nothing but defaults last, also after one whose field refers to it. */
function runsOf(subjects: Subject[]): Subject[][] {
  const runs: Subject[][] = [[]];
  for (const subject of subjects) {
    if (subject.changeMaps.length > 0) runs[runs.length - 1]!.push(subject);
    else runs.push([subject], []);
  }
  return runs;
}

type Change = Subject["changeMaps"][number];

const canWait = ({ relation }: Change): boolean =>
  relation?.joinColumns.every(({ isNullable }) => isNullable) ?? false;
