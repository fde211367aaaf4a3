// Runs a library on code generated with and without each file of src/targets/*/quirks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { GenerateOptions } from "../../src";
import { createDatabase, describeOn, engines, type Engine, type TestDatabase } from "./databases";
import { repository } from "./folders";
import type { Project } from "./project";

type Exports = Record<string, (...args: any[]) => unknown>;

export interface Sample {
  /** The quirk's file, without `.ts`. */
  quirk: string;
  /** Which of the file's workarounds this is, if it has several. */
  part?: string;
  /** What plain mapping would do in place of these exports. */
  plain: Exports;
  sql: string;
  /** The same table as in YAML, to generate from spellings that are not the catalog's. */
  schema?: object;
  models?: (out: string) => GenerateOptions["models"];
  /** Runs in a transaction that is rolled back. Without one, the outcome is the drift. */
  script?: string;
  /** What the script returns if the library behaves. */
  result?: unknown;
  /** Matches the outcome without the quirk: drift, a result as JSON, or `throws: <message>`. */
  symptom: RegExp | Record<string, RegExp>;
  /** For a quirk that only warns. The symptom then shows with it too. */
  warning?: RegExp;
}

export interface Job {
  out: string;
  database: TestDatabase;
  script?: string;
}

interface Library<Version> {
  name: string;
  target: "typeorm" | "mikro-orm";
  versions: readonly Version[];
  project(version: Version): Project;
  options?(version: Version): Partial<GenerateOptions>;
  /** The outcome of each job, by its `out`. */
  observe(project: Project, jobs: Job[]): Promise<Record<string, string>>;
}

let replacements: Exports = {};
let replacedFile: string | undefined;

/** Must precede the first `generate`, which loads the target. */
function makeReplaceable(file: string) {
  jest.doMock(file, () =>
    Object.fromEntries(
      Object.entries(jest.requireActual<Exports>(file)).map(([name, real]) => [
        name,
        (...args: unknown[]) => ((file === replacedFile && replacements[name]) || real)(...args),
      ]),
    ),
  );
}

async function without<T>(file: string, plain: Exports, action: () => Promise<T>) {
  [replacedFile, replacements] = [file, plain];
  return action().finally(() => (replacedFile = undefined));
}

/** Reads `// Needed for X 6 and 7.`, which may go on with `Only 7: a part, another part.` */
function neededFor(file: string, library: string, part?: string): string[] {
  const header = new RegExp(`^// Needed for ${library} (.+?)\\.((?: Only .+)?)$`, "m");
  const [, all, exceptions = ""] = header.exec(readFileSync(file, "utf8")) ?? [];
  const only = [...exceptions.matchAll(/Only ([\d.]+): ([^.]+)\./g)].find(([, , parts]) =>
    parts!.split(", ").includes(part!),
  );
  return (only?.[1] ?? all)?.split(/, | and /) ?? [];
}

export function describeQuirks<Version extends string | number>(
  library: Library<Version>,
  samples: Record<Engine, Sample[]>,
) {
  const { name, target, versions } = library;
  const folder = join(repository, "src/targets", target, "quirks");
  const quirks = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
  const fileOf = (quirk: string) => join(folder, `${quirk}.ts`);
  quirks.map(fileOf).forEach(makeReplaceable);

  test.each(quirks)("%s.ts names installed versions, and each export has a sample", (quirk) => {
    const named = neededFor(fileOf(quirk), name);
    expect(named).not.toEqual([]);
    expect(versions.map(String)).toEqual(expect.arrayContaining(named));
    const own = engines.flatMap((engine) => samples[engine]).filter((it) => it.quirk === quirk);
    expect(new Set(own.flatMap(({ plain }) => Object.keys(plain)))).toEqual(
      new Set(Object.keys(jest.requireActual(fileOf(quirk)))),
    );
  });

  async function measure(version: Version, samples: Sample[], databases: TestDatabase[]) {
    const project = library.project(version);
    const jobs: Job[] = [];
    const warnings: string[] = [];
    for (const [index, { quirk, plain, schema, models, script }] of samples.entries()) {
      const database = databases[index]!;
      const input = schema
        ? { source: { schema }, dialect: database.engine }
        : { source: { url: database.url } };
      const generate = (out: string) => {
        jobs.push({ out, database, script });
        const options = library.options?.(version);
        return project.generate({ ...input, target, out, models: models?.(out), ...options });
      };
      const result = await generate(`with-${index}`);
      warnings.push(result.warnings.map(({ message }) => message).join("\n"));
      await without(fileOf(quirk), plain, () => generate(`without-${index}`));
    }
    await project.compile();
    const outcomes = await library.observe(project, jobs);
    return samples.map((_, index) => ({
      withQuirk: outcomes[`with-${index}`],
      withoutQuirk: outcomes[`without-${index}`],
      warnings: warnings[index],
    }));
  }

  for (const engine of engines) {
    describeOn(engine)(`on ${engine}`, () => {
      const databases: TestDatabase[] = [];
      beforeAll(async () => {
        for (const { sql } of samples[engine]) databases.push(await createDatabase(engine, sql));
      });

      describe.each(versions)(`${name} %s`, (version) => {
        let measured: Awaited<ReturnType<typeof measure>>;
        beforeAll(async () => {
          measured = await measure(version, samples[engine], databases);
        });

        for (const [index, sample] of samples[engine].entries()) {
          const { quirk, part, script, result, symptom, warning } = sample;
          const label = part ? `${quirk}.ts (${part})` : `${quirk}.ts`;
          const isNeeded = neededFor(fileOf(quirk), name, part).includes(String(version));
          const good = script ? JSON.stringify(result) : "";

          test(isNeeded ? `still needs ${label}` : `does not need ${label}`, () => {
            const { withQuirk, withoutQuirk, warnings } = measured[index]!;
            if (warning) expect(warnings).toMatch(warning);
            else expect(withQuirk).toBe(good);
            if (!isNeeded) return expect(withoutQuirk).toBe(good);
            if (withoutQuirk === good)
              throw new Error(
                `${name} ${version} now behaves without ${label}. Take that version out of its "Needed for" line, and delete the workaround once no version needs it.`,
              );
            expect(withoutQuirk).toMatch(symptom instanceof RegExp ? symptom : symptom[version]!);
          });
        }
      });
    });
  }
}
