import { parentPort, Worker, workerData } from "node:worker_threads";
import { packagePath } from "./package-root";
import { CodegenError, type Problem } from "./problems";

type Reply<Result> = { readonly result: Result } | { readonly problems: readonly Problem[] };

/**
 * Runs a module of `dist/` in a thread of its own. Libraries that load code with `import()` can
 * run there even when the caller is inside Jest's CommonJS sandbox, where that fails.
 */
export function runWorker<Task, Result>(module: string, task: Task): Promise<Result> {
  // The caller's flags, such as --input-type or a loader, are not meant for this thread.
  const worker = new Worker(packagePath("dist", `${module}.js`), {
    workerData: task,
    execArgv: [],
  });
  return new Promise<Result>((resolve, reject) => {
    worker.once("message", (reply: Reply<Result>) =>
      "result" in reply ? resolve(reply.result) : reject(new CodegenError(reply.problems)),
    );
    worker.once("error", reject);
    worker.once("exit", () => reject(new Error(`The worker ${module} ended without an answer.`)));
  }).finally(() => worker.terminate());
}

/** The worker's side of `runWorker`. */
export function serveTask<Task, Result>(handle: (task: Task) => Promise<Result>): void {
  const reply = (message: Reply<Result>): void => parentPort?.postMessage(message);
  void handle(workerData as Task).then(
    (result) => reply({ result }),
    (error: unknown) => {
      if (!(error instanceof CodegenError)) throw error;
      reply({ problems: error.problems });
    },
  );
}
