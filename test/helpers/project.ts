import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { generate, type GenerateOptions } from "../../src";
import { newFolderIn, repository, run, runFolder, writeFiles } from "./folders";

const compilers = join(repository, "test/toolchains/compilers/node_modules");
export const node24 = join(compilers, "node24/bin/node");
const tsc = {
  5: join(compilers, "typescript5/bin/tsc"),
  6: join(repository, "node_modules/typescript/bin/tsc"),
  7: join(compilers, "typescript7/bin/tsc"),
};

export function execute(
  command: string,
  args: string[],
  options: { cwd?: string; env?: object } = {},
) {
  const settings = {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    maxBuffer: 1 << 30,
  };
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, settings, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code) || -1 : 0, stdout, stderr }),
    );
  });
}

async function runCompiler(version: 5 | 6 | 7, args: string[], cwd: string) {
  const command = [tsc[version], ...args, "--pretty", "false"];
  const { status, stdout, stderr } = await execute(process.execPath, command, { cwd });
  if (status !== 0) throw new Error(`tsc failed in ${cwd}:\n${(stdout + stderr).slice(0, 6000)}`);
}

/** Compiles each under its own settings, in one compiler, which reads their libraries only once. */
export const compileTogether = (projects: Project[]) =>
  runCompiler(7, ["--build", ...projects.map(({ folder }) => folder)], repository);

/** Compiles, and gives each error's first line. */
export async function compilerErrors({ folder }: Project) {
  const { status, stdout, stderr } = await execute(
    process.execPath,
    [tsc[7], "--pretty", "false"],
    { cwd: folder },
  );
  return status === 0 ? [] : (stdout + stderr).split("\n").filter((line) => /^\S/.test(line));
}

interface ProjectOptions {
  /** The folder of test/toolchains whose packages the project sees, before the repository's own. */
  toolchain?: string;
  type?: "module" | "commonjs";
  compilerOptions?: object;
  node?: string;
}

/** A user's project: generate into it, compile it under the strictest flags, and run it. */
export class Project {
  readonly folder: string;
  #scripts = 0;

  constructor(readonly options: ProjectOptions = {}) {
    const { toolchain = "compilers", type = "module", compilerOptions } = options;
    this.folder = newFolderIn(join(repository, "test/toolchains", toolchain, ".work", run));
    const strictest = {
      strict: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      noImplicitOverride: true,
      // TypeScript allows no `import` statement in a CommonJS file under this flag.
      verbatimModuleSyntax: type === "module",
    };
    const output = { target: "es2022", module: "nodenext", rootDir: ".", outDir: "build" };
    this.write({
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          ...strictest,
          ...output,
          types: ["node"],
          skipLibCheck: true,
          ...compilerOptions,
        },
      }),
    });
  }

  write(files: Record<string, string>) {
    writeFiles(this.folder, files);
    return this;
  }

  read(path: string) {
    return readFileSync(join(this.folder, path), "utf8");
  }

  /** Into `generated/`, unless `out` says otherwise. Unformatted by default, which is quicker. */
  async generate(options: GenerateOptions) {
    const result = await generate({ cwd: this.folder, format: false, ...options });
    const out = options.out ?? "generated";
    this.write(
      Object.fromEntries(result.files.map(({ path, content }) => [join(out, path), content])),
    );
    return result;
  }

  /** Compiles into `build/`, and fails with the compiler's errors. TypeScript 7 is the fastest. */
  compile(version: 5 | 6 | 7 = 7) {
    return runCompiler(version, [], this.folder);
  }

  /**
   * Runs the body of an async function in a process of its own, and gives back what it returns.
   * It sees `input`, `assert`, `require`, and `load(path)`, which imports from `build/`.
   */
  async run(body: string, input: unknown = null, env: object = {}) {
    const script = `script-${++this.#scripts}.cjs`;
    this.write({
      [script]: `
        const assert = require("node:assert/strict");
        const input = JSON.parse(${JSON.stringify(JSON.stringify(input))});
        const load = (path = "generated/index.js") => import("./build/" + path);
        (async () => {${body}\n})().then(
          (result) => {
            require("node:fs").writeFileSync(__filename + ".out", require("node:v8").serialize(result));
            process.exit(0);
          },
          (error) => { console.error(error); process.exit(1); },
        );`,
    });
    const { status, stdout, stderr } = await execute(
      this.options.node ?? process.execPath,
      [script],
      // From version 22, Node can keep the compiled code of an ORM for the next script.
      { cwd: this.folder, env: { NODE_COMPILE_CACHE: join(runFolder, "compiled"), ...env } },
    );
    if (status !== 0)
      throw new Error(`${script} failed in ${this.folder}:\n${(stdout + stderr).slice(-6000)}`);
    return deserialize(readFileSync(join(this.folder, `${script}.out`)));
  }
}
