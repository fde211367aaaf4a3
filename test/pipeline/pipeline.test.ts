import { generate, type OutputOptions } from "../../src";
import { Pipeline } from "../../src/pipeline/pipeline";
import { tempFolder } from "../helpers/folders";

const table = (columns: object) => ({ columns: { id: "integer", ...columns } });
const schema = { tables: { kite: table({ tail_size: "text", tailSize: "text" }) } };
const cwd = tempFolder({ "money.ts": "export type Money = string;" });
const jobOf = (options: OutputOptions) => ({
  source: () => ({ schema }),
  sourceFolder: cwd,
  options: { cwd, format: false, ...options },
});

test("jobs share a reading of their source, unless they would read it differently", async () => {
  const pipeline = new Pipeline();
  const first = await pipeline.read(jobOf({ target: "zod" }));
  expect(await pipeline.read(jobOf({ target: "sql", exclude: ["other"] }))).toBe(first);
  expect((await pipeline.read(jobOf({ dialect: "mysql" }))).schema.dialect).toBe("mysql");
});

test("a clash of names that the target does not show is reported only on request", async () => {
  const codesOf = async (settings?: object) =>
    (await new Pipeline().shape(jobOf({ target: "sql" }), settings)).warnings.map(
      ({ code }) => code,
    );
  expect([await codesOf(), await codesOf({ showsAllNames: true })]).toEqual([
    [],
    ["name-conflict"],
  ]);
});

test.each([
  ["string", false],
  ["./money#Money", true],
])("with the type %s, the Model depends on a file of the user's: %s", async (text, expected) => {
  const { usesUserFiles } = await new Pipeline().shape(jobOf({ types: { text } }));
  expect(usesUserFiles).toBe(expected);
});

test.each([
  [["money.ts"], true],
  [[], false],
])("a target that reads %j depends on a file of the user's: %s", async (paths, expected) => {
  const target = (_, { userFile }) => paths.map((path) => ({ path, content: userFile(path) }));
  expect((await new Pipeline().generate(jobOf({ target }))).usesUserFiles).toBe(expected);
});

test("a target function gets the options as the API was given them", async () => {
  const target = jest.fn().mockReturnValue([]);
  const options = { source: { schema }, out: "gen", target };
  await generate(options);
  expect(target.mock.calls[0][1].options).toEqual(options);
});

test("all bad paths of a user's target are refused together, before any file is formatted", async () => {
  const good = Array.from({ length: 100 }, (_, index) => `${index}.ts`);
  const target = () =>
    ["../a.ts", ...good, "b\0.ts"].map((path) => ({ path, content: "not { code" }));
  await expect(generate({ source: { schema }, cwd, target })).rejects.toMatchObject({
    problems: [
      { message: expect.stringContaining("../a.ts") },
      { message: expect.stringContaining("b\\u0000.ts") },
    ],
  });
});
