// Takes databases through the laws: generates, compiles, and hands each to every library's runner.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { GenerateOptions, GenerateResult } from "../../src";
import { compilerErrors, Project } from "../helpers/project";
import { emptied, type TestDatabase } from "../helpers/test-database";
import { libraries, libraryNames, optionsFor, type LibraryName } from "./libraries";
import { Runner } from "./runner";
import { judgeScript } from "./script";
import { shapesOf } from "./shapes";
import { isAnnounced } from "./suite/exceptions";
import { laws as allLaws, type Law, type Setting, type Verdict } from "./suite/job";

const { generate } = require("../../dist") as typeof import("../../src");

export interface Subject {
  database: TestDatabase;
  setting: Setting;
  options?: Partial<GenerateOptions>;
  /** Those that are tried on it, if not all. */
  libraries?: readonly LibraryName[];
}

export interface Ruling extends Verdict {
  library: LibraryName;
  generated?: GenerateResult;
}

export const settings: Setting[] = [
  { timeZone: "UTC", isExact: false },
  { timeZone: "America/New_York", isExact: true },
  { timeZone: "Asia/Kolkata", isExact: false },
  { timeZone: "UTC", isExact: true },
  { timeZone: "America/New_York", isExact: false },
  { timeZone: "Asia/Kolkata", isExact: true },
];

const failed = (text: string): Verdict => ({
  faults: [{ law: "Compile", at: "", text }],
  exceptions: [],
  trials: {},
});

export class Court {
  readonly #runners = new Map<LibraryName, Runner>();

  /** `scratch` is a database on the subjects' server, which is emptied for each trial of Create. */
  constructor(
    readonly scratch: TestDatabase,
    readonly laws: readonly Law[] = allLaws,
    readonly seconds = 300,
  ) {}

  /** The rulings on each subject. Subjects are compiled together, which is far quicker. */
  async hear(subjects: Subject[], names: readonly LibraryName[] = libraryNames) {
    const rulings = subjects.map((): Ruling[] => []);
    const generated = subjects.map(() => new Map<string, Promise<GenerateResult>>());
    for (const library of names) {
      const outputs = [];
      for (const [at, { database, setting, options }] of subjects.entries()) {
        if (subjects[at].libraries?.includes(library) === false) continue;
        const definition = library === "sql" ? undefined : libraries[library];
        const target = definition?.target ?? "sql";
        const own = definition && optionsFor(definition, database.engine, setting);
        if (!generated[at].has(target))
          generated[at].set(
            target,
            generate({
              source: { url: database.url },
              target,
              format: false,
              importExtension: ".js",
              ...own,
              ...options,
            }),
          );
        const result = await generated[at].get(target)!.catch((error: Error) => {
          rulings[at].push({ library, ...failed(`generating throws: ${error.message}`) });
        });
        if (result) outputs.push({ at, result, subject: subjects[at] });
      }
      if (outputs.length === 0) continue;
      const verdicts = await (library === "sql"
        ? this.#hearScripts(outputs)
        : this.#hearCode(library, outputs));
      for (const [index, { at, result }] of outputs.entries())
        rulings[at].push({ library, generated: result, ...verdicts[index] });
    }
    return rulings;
  }

  async #hearScripts(outputs: { result: GenerateResult; subject: Subject }[]) {
    const verdicts: Verdict[] = [];
    for (const { result, subject } of outputs) {
      if (!this.laws.includes("Create")) verdicts.push({ faults: [], exceptions: [], trials: {} });
      else verdicts.push(await judgeScript(result, subject.database, await emptied(this.scratch)));
    }
    return verdicts;
  }

  async #hearCode(
    name: keyof typeof libraries,
    outputs: { result: GenerateResult; subject: Subject }[],
  ) {
    const library = libraries[name];
    const isOrm = library.toolchain !== "compilers";
    const compilerOptions =
      library.target === "typeorm"
        ? { experimentalDecorators: true, emitDecoratorMetadata: true }
        : {};
    const project = new Project({ toolchain: library.toolchain, compilerOptions });
    for (const [at, { result }] of outputs.entries())
      project.write(
        Object.fromEntries(result.files.map(({ path, content }) => [`s${at}/${path}`, content])),
      );
    const compiling = compilerErrors(project);
    const declared = shapesOf(
      library,
      outputs.map(({ result }, at) => ({
        folder: join(project.folder, `s${at}`),
        model: result.model,
      })),
    );
    const errors = await compiling;

    if (!this.#runners.has(name)) this.#runners.set(name, new Runner(library));
    const verdicts: Verdict[] = [];
    for (const [at, { result, subject }] of outputs.entries()) {
      const own = errors.filter((line) => line.startsWith(`s${at}/`) || !/^s\d+\//.test(line));
      if (own.length > 0) {
        verdicts.push(
          failed(
            own
              .slice(0, 3)
              .join("\n")
              .replace(/^s\d+\//gm, ""),
          ),
        );
        continue;
      }
      const { engine, url } = subject.database;
      const creates = isOrm && this.laws.includes("Create");
      const job = {
        ...subject.setting,
        engine,
        url,
        isMariadb: await subject.database.isMariadb(),
        emptyUrl: creates ? await this.#prepared(subject, result) : undefined,
        entry: join(project.folder, `build/s${at}/index.js`),
        shapes: declared[at].shapes,
        warnings: result.warnings,
        laws: this.laws,
      };
      const verdict = await this.#runners.get(name)!.judge(job, this.seconds);
      for (const relation of declared[at].missing) {
        const finding = {
          law: "Read",
          at: relation.split(".")[0],
          text: `has no ${relation}`,
        } as const;
        if (isAnnounced(result.warnings, "missing", relation))
          verdict.exceptions.push({ kind: "refused", ...finding });
        else verdict.faults.push(finding);
      }
      verdicts.push(verdict);
    }
    if (!process.env.CODEGEN_TEST_KEEP) rmSync(project.folder, { recursive: true });
    return verdicts;
  }

  /** Empty but for what a warning asks the user to create first, as the `sql` target writes it. */
  async #prepared({ database }: Subject, { warnings }: GenerateResult) {
    await emptied(this.scratch);
    if (!warnings.some(({ code }) => code === "not-created")) return this.scratch.url;
    const { files } = await generate({ source: { url: database.url }, target: "sql" });
    const prerequisite =
      /^CREATE (?:EXTENSION|COLLATION|SEQUENCE|DOMAIN|TYPE) [^"]*"([^"]+)"(?! AS ENUM)[^;]*;/gm;
    for (const [statement, name] of files[0].content.matchAll(prerequisite)) {
      // One that needs an enum cannot come before the ORM, and then shows as an exception.
      if (isAnnounced(warnings, "prerequisite", name))
        await this.scratch.run(statement).catch(() => {});
    }
    return this.scratch.url;
  }

  close() {
    for (const runner of this.#runners.values()) runner.stop();
  }
}

/** A text for each fault, which names all the libraries that have it. */
export function faultsIn(rulings: Ruling[]) {
  const found = new Map<string, Set<string>>();
  for (const { library, faults } of rulings) {
    for (const { law, at, text } of faults) {
      const fault = `${law}${at && ` ${at}`}: ${text}`;
      found.set(fault, (found.get(fault) ?? new Set<string>()).add(library));
    }
  }
  return [...found].map(([fault, names]) => `[${[...names].join(", ")}] ${fault}`);
}
