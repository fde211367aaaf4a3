import { CodegenError, type KeyPath, type Location, type Problem } from "../support/problems";
import { describePath, type KeyLocator } from "./input";

const mostProblems = 100;

/** The mistakes in one document, to be reported together. */
export class ProblemList {
  readonly #problems = new Map<string, Problem>();
  readonly #paths: KeyPath[] = [];

  constructor(readonly locate: KeyLocator = () => undefined) {}

  get size(): number {
    return this.#paths.length;
  }

  add(at: KeyPath, message: string, hint?: string): undefined {
    this.#add(at, { message: prefixed(at, message), hint }, () => this.locate(at));
    return undefined;
  }

  /** For a problem after which reading on would take too long, or make no sense. */
  refuse(at: KeyPath, message: string, hint?: string): never {
    this.add(at, message, hint);
    throw new CodegenError(this.list());
  }

  addAtKey(at: KeyPath, key: string, message: string, hint?: string): void {
    this.#add(at, { message: prefixed(at, message), hint }, () => this.locate([...at, key], "key"));
  }

  /** Whether a value here or further in was reported, so that its absence needs no second word. */
  covers(at: KeyPath): boolean {
    return this.#paths.some((path) => at.every((key, index) => path[index] === key));
  }

  /** In the order of the file. */
  list(): Problem[] {
    return [...this.#problems.values()].sort(
      ({ location: a }, { location: b }) =>
        (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0),
    );
  }

  #add(at: KeyPath, problem: Problem, locate: () => Location | undefined): void {
    if (this.#problems.has(problem.message)) return;
    this.#problems.set(problem.message, { ...problem, location: locate() });
    this.#paths.push(at);
    if (this.#problems.size < mostProblems) return;
    throw new CodegenError([
      ...this.list(),
      { message: `Stopped after ${mostProblems} problems.` },
    ]);
  }
}

function prefixed(at: KeyPath, message: string): string {
  return at.length > 0 ? `${describePath(at)}: ${message}` : message;
}
