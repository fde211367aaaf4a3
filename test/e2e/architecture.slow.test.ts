import { transformSync } from "esbuild";
import { generate } from "../../src";
import { TypeOrmContext } from "../../src/targets/typeorm/context";
import { createDatabase } from "../helpers/databases";
import { codeBlocks } from "../helpers/docs";
import { repository } from "../helpers/folders";
import { execute, Project } from "../helpers/project";

const page = "docs/architecture.md";

test("the column of the worked example travels as the page says", async () => {
  const { url } = await createDatabase("postgres", codeBlocks(page, "sql")[0]);
  const { files, model } = await generate({ source: { url }, target: "typeorm" });
  const [column, field, value] = codeBlocks(page, "json").map((block) => JSON.parse(block));
  expect(model.schema.tables[0].columns[1]).toEqual(column);
  expect(model.entities[0].fields[1]).toMatchObject(field);
  const context = new TypeOrmContext(model, { options: {} } as any);
  expect(context.value(model.entities[0].fields[1], "date")).toMatchObject(value);
  const { content } = files.find(({ path }) => path === "shop.ts")!;
  expect(content).toContain(codeBlocks(page, "ts")[0].replace(/^(?=.)/gm, "  "));
  expect(content).toContain("@Reconcile()");
});

test("the page's whole target writes code that compiles", async () => {
  const { code } = transformSync(codeBlocks(page, "ts")[1], { loader: "ts", format: "cjs" });
  const example = { exports: {} as any };
  new Function("module", "require", code)(example, (path) =>
    require(path.replace("../../", "../../src/")),
  );
  const sql = "CREATE TYPE wind AS ENUM ('calm'); CREATE TABLE kites (best_wind wind, made date)";
  const { url } = await createDatabase("postgres", sql);
  const project = new Project();
  await project.generate({ source: { url }, target: example.exports.plain.render, format: true });
  expect(project.read("generated/kite.ts")).toContain(
    "export interface Kite {\n  best_wind: Wind | null;\n  made: Date | null;\n}",
  );
  await project.compile();
});

test("the linter keeps to the direction of imports, and dialects' names out of the targets", async () => {
  const [imports, names] = ["project/import-direction", "no-restricted-syntax"];
  const comparison = 'export const is = (name: string): boolean => name === "mysql";';
  const table = "export const table = { mysql: 1 };";
  const samples = [
    ["cli/a.ts", 'export * from "../targets/registry";', imports],
    ["cli/a.ts", 'void import("../output/write");', imports],
    ["cli/a.ts", 'export type { WriteResult } from "../output/write";'],
    ["targets/zod/a.ts", 'export type Run = import("../../cli/run").Run;', imports],
    ["config/a.ts", 'export * from "../model/lookup";', imports],
    ["mapping/files/a.ts", 'export type { Target } from "../../targets/target";', imports],
    ["model/a.ts", 'export * from "../index";', imports],
    ["unlisted/a.ts", 'export * from "../schema/names";', imports],
    ["targets/zod/a.ts", 'export * from "../kysely/profile";', imports],
    ["targets/zod/a.ts", 'export * from "../../mapping/rows";'],
    ["targets/zod/a.ts", comparison, names],
    ["targets/zod/a.ts", comparison.replaceAll('"', "`"), names],
    ["targets/zod/a.ts", table, names],
    ["mapping/a.ts", comparison, names],
    ["targets/zod/profile.ts", comparison, names],
    ["targets/zod/profile.ts", table],
    ["targets/zod/quirks/a.ts", comparison],
  ];
  const script = `
    const linter = new (require("eslint").ESLint)();
    const lint = ([path, text]) => linter.lintText(text, { filePath: "src/" + path });
    Promise.all(JSON.parse(process.argv[1]).map(lint)).then((results) =>
      console.log(JSON.stringify(results.map(([{ messages }]) => messages.map(({ ruleId }) => ruleId)))));`;
  const { stdout } = await execute(process.execPath, ["-e", script, JSON.stringify(samples)], {
    cwd: repository,
  });
  expect(JSON.parse(stdout)).toEqual(samples.map((sample) => sample.slice(2)));
});
