import { parentPort, Worker } from "node:worker_threads";
import { packagePath } from "./package-root";
import { CodegenError, type Problem } from "./problems";

interface Request<Task> {
  readonly id: number;
  readonly task: Task;
}

type Reply<Result> = { readonly id: number } & (
  { readonly result: Result } | { readonly problems: readonly Problem[] }
);

/**
 * An entry of `scripts/build.mjs` in a thread. Libraries that load code with `import()` can run
 * there even when the caller is inside Jest's CommonJS sandbox, where that fails.
 */
export class TaskWorker<Task, Result> {
  readonly #worker: Worker;
  readonly #waiting = new Map<
    number,
    { resolve(result: Result): void; reject(error: unknown): void }
  >();
  #nextId = 0;
  #failure: unknown;

  constructor(module: string) {
    // The caller's flags, such as --input-type or a loader, are not meant for this thread.
    this.#worker = new Worker(packagePath("dist", `${module}.js`), { execArgv: [] })
      .on("message", (reply: Reply<Result>) => this.#settle(reply))
      .on("error", (error) => this.#fail(error))
      .on("exit", () => this.#fail(new Error(`The worker ${module} ended without an answer.`)));
    // An idle worker does not keep the process alive.
    this.#worker.unref();
  }

  run(task: Task): Promise<Result> {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      this.#worker.postMessage({ id, task } satisfies Request<Task>);
      this.#waiting.set(id, { resolve, reject });
      this.#worker.ref();
    });
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #settle(reply: Reply<Result>): void {
    const caller = this.#waiting.get(reply.id);
    this.#waiting.delete(reply.id);
    if (this.#waiting.size === 0) this.#worker.unref();
    if ("result" in reply) caller?.resolve(reply.result);
    else caller?.reject(new CodegenError(reply.problems));
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    for (const caller of this.#waiting.values()) caller.reject(this.#failure);
    this.#waiting.clear();
  }
}

/** Runs one task in a worker that ends with it. */
export function runWorker<Task, Result>(module: string, task: Task): Promise<Result> {
  const worker = new TaskWorker<Task, Result>(module);
  return worker.run(task).finally(() => worker.close());
}

/** The worker's side. An error that is no CodegenError is a bug, and ends the thread. */
export function serveTask<Task, Result>(handle: (task: Task) => Promise<Result>): void {
  const reply = (message: Reply<Result>): void => parentPort?.postMessage(message);
  parentPort?.on("message", ({ id, task }: Request<Task>) => {
    void handle(task).then(
      (result) => reply({ id, result }),
      (error: unknown) => {
        if (!(error instanceof CodegenError)) throw error;
        reply({ id, problems: error.problems });
      },
    );
  });
}
