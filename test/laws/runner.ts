import { fork, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { newFolderIn, repository, run } from "../helpers/folders";
import { node24 } from "../helpers/project";
import type { LibraryDefinition } from "./libraries";
import type { Job, Verdict } from "./suite/job";

/** A process that holds one library. A job that hangs or crashes it is a fault, and it starts again. */
export class Runner {
  #script: string;
  #process?: ChildProcess;
  #jobs = 0;

  constructor(readonly library: LibraryDefinition) {
    const folder = newFolderIn(
      join(repository, "test/toolchains", library.toolchain, ".work", run),
    );
    this.#script = join(folder, "worker.mjs");
    buildSync({
      entryPoints: [join(repository, "test/laws/adapters", `${library.adapter}.ts`)],
      outfile: this.#script,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
  }

  judge(job: Job, seconds: number) {
    // Modules are never unloaded, and an ORM keeps a list of every class that it has seen.
    if (++this.#jobs % 60 === 0) this.stop();
    const child = (this.#process ??= fork(this.#script, {
      execPath: this.library.target === "mikro-orm" ? node24 : process.execPath,
      // TypeORM sends pg several queries at once, of which pg warns.
      execArgv: ["--no-deprecation"],
      serialization: "advanced",
      // MikroORM prints all the code that it has generated, if that fails to compile.
      stdio:
        process.env.CODEGEN_TEST_SQL || process.env.CODEGEN_TEST_STACK
          ? "inherit"
          : ["ignore", "ignore", "ignore", "ipc"],
    }));
    return new Promise<Verdict>((resolve) => {
      const finish = (verdict: Verdict) => {
        clearTimeout(timer);
        child.off("message", finish).off("exit", crashed);
        resolve(verdict);
      };
      const fail = (text: string) => {
        this.stop();
        finish({ faults: [{ law: "Read", at: "", text }], exceptions: [], trials: {} });
      };
      const crashed = () => fail("the process ends");
      const timer = setTimeout(() => fail("does not finish"), seconds * 1000);
      child.on("message", finish).on("exit", crashed).send(job);
    });
  }

  stop() {
    this.#process?.kill("SIGKILL");
    this.#process = undefined;
  }
}
