// Each file in fixtures/ is a user's program. It must compile, and each `check` in it is a test.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "../../helpers/project";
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

/** `prepare` generates into the project, and may return the program's environment. */
export function describeProgram(name: string, prepare: (project: Project) => Promise<any>) {
  const program = fixture(`${name}.ts`);
  const names = [...program.matchAll(/^check\("(.+?)",/gm)].map((match) => match[1]);

  describe(name, () => {
    let results;
    beforeAll(async () => {
      const project = new Project().write({ "program.ts": program, "check.ts": checkModule });
      const prepared = await prepare(project);
      await project.compile();
      results = await project.run(runChecks, null, prepared?.env);
      expect(Object.keys(results)).toEqual(names);
    });
    test.each(names)("%s", (check) => expect(results[check]).toBe("passed"));
  });
}
