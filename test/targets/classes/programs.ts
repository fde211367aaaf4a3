// Each file in fixtures/ is a user's program. It must compile, and each `check` in it is a test.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileTogether, Project } from "../../helpers/project";
import { typeChecks } from "../../helpers/type-checks";

const fixture = (name: string) => readFileSync(join(__dirname, "fixtures", name), "utf8");

const checkModule = `${typeChecks}
export const checks = new Map<string, () => unknown>();
export function check(name: string, body: () => unknown) { checks.set(name, body); }
export function sameType<A, B>(..._: Equal<A, B> extends true ? [] : [never]) {}
`;

const runChecks = `
  await load("program.js");
  const results = {};
  for (const [name, body] of (await load("check.js")).checks) {
    results[name] = await (async () => body())().then(() => "passed", (error) => error.stack);
  }
  return results;`;

/** Generates into the project, and may return the program's environment. */
type Prepare = (project: Project) => Promise<any>;

export function describePrograms(programs: Record<string, Prepare>) {
  const prepared = new Map<string, { project: Project; env?: object }>();
  beforeAll(async () => {
    for (const [name, prepare] of Object.entries(programs)) {
      const files = { "program.ts": fixture(`${name}.ts`), "check.ts": checkModule };
      const project = new Project().write(files);
      prepared.set(name, { project, env: (await prepare(project))?.env });
    }
    await compileTogether([...prepared.values()].map(({ project }) => project));
  });

  describe.each(Object.keys(programs))("%s", (name) => {
    const checks = fixture(`${name}.ts`).matchAll(/^check\("(.+?)",/gm);
    const names = [...checks].map((match) => match[1]);
    let results;
    beforeAll(async () => {
      const { project, env } = prepared.get(name)!;
      results = await project.run(runChecks, null, env);
      expect(Object.keys(results)).toEqual(names);
    });
    test.each(names)("%s", (check) => expect(results[check]).toBe("passed"));
  });
}
