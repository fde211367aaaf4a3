import { readFileSync } from "node:fs";
import { join } from "node:path";
import { optionsDefinition } from "../../src/config/definition";
import { codeBlocks } from "../helpers/docs";
import { repository, writeFiles } from "../helpers/folders";
import { execute, Project } from "../helpers/project";
import { shopYaml, Workspace } from "../helpers/workspace";
import { folderWithPackage, runnerEnv } from "./installed";

const page = (path: string) => readFileSync(join(repository, path), "utf8");

describe("docs/commands.md", () => {
  const [difference, table] = codeBlocks("docs/commands.md", "text");

  test.each(codeBlocks("docs/commands.md", "sh").flatMap((block) => block.trim().split("\n")))(
    "%s",
    async (line) => {
      const args = line.replaceAll('"', "").split(" ").slice(1);
      expect(await new Workspace().codegen(args)).toMatchObject({ status: 0 });
    },
  );

  test("shows what the command prints", async () => {
    const space = new Workspace();
    expect((await space.codegen("inspect shop.db")).stdout).toBe(table);
    await space.codegen("from-db shop.db -t kysely");
    space.sql("ALTER TABLE customers ADD phone TEXT");
    expect((await space.codegen("from-db shop.db -t kysely --check")).stdout).toBe(difference);
  });

  test("has every flag", async () => {
    const { stdout } = await new Workspace().codegen("generate --help");
    const flags = stdout.match(/--(?!help)[a-z-]+/g)!;
    expect(flags.filter((flag) => !page("docs/commands.md").includes(`\`${flag}`))).toEqual([]);
  });
});

describe("docs/config.md", () => {
  const configs = ["ts", "yaml"].flatMap((extension) =>
    codeBlocks("docs/config.md", extension).map((text) => [extension, text]),
  );

  test.each(configs)("the config in %s runs", async (extension, text) => {
    const space = new Workspace({ [`codegen.config.${extension}`]: text });
    expect(await space.codegen("generate", { DATABASE_URL: "shop.db" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test("has every setting", () => {
    const keys = Object.keys(optionsDefinition.shape).filter((key) => key !== "cwd");
    expect(keys.filter((key) => !page("docs/config.md").includes(`\`${key}\``))).toEqual([]);
  });
});

test("the TypeScript in docs/config.md and docs/api.md compiles", async () => {
  const examples = ["config", "api"].flatMap((name) => codeBlocks(`docs/${name}.md`, "ts"));
  const compilerOptions = {
    module: "preserve",
    target: "es2023",
    noEmit: true,
    rootDir: repository,
    exactOptionalPropertyTypes: false,
    paths: { "entity-codegen": [join(repository, "src/index.ts")] },
  };
  const files = Object.fromEntries(examples.map((text, index) => [`${index}.ts`, text]));
  await expect(new Project({ compilerOptions }).write(files).compile()).resolves.toBeUndefined();
});

describe("docs/api.md", () => {
  const [inJest, inVitest] = codeBlocks("docs/api.md", "js");

  function projectWith(files: Record<string, string>) {
    const cwd = folderWithPackage("vitest");
    writeFiles(cwd, { "package.json": "{}", "shop.yaml": shopYaml, ...files });
    const node = (...args: string[]) => execute(process.execPath, args, { cwd, env: runnerEnv });
    return { cwd, node };
  }

  test("the scripts run", async () => {
    const [usage, errors] = codeBlocks("docs/api.md", "ts");
    const { node } = projectWith({ "usage.mjs": usage, "errors.mjs": errors });
    expect((await node("usage.mjs")).stdout).toBe("2 classes, 4 differences, 4 written\n");
    expect((await node("errors.mjs")).stdout).toContain('Did you mean "integer"?');
  });

  test.each([
    ["Jest", inJest, "node_modules/jest/bin/jest.js", "--ci"],
    ["Vitest", inVitest, "test/toolchains/vitest/node_modules/vitest/vitest.mjs", "run"],
  ])("the snapshot test passes in %s, until the schema changes", async (_, text, runner, flag) => {
    // A prettier config that is code takes the path that needs `import()`, which Jest lacks.
    const prettier = "export default { singleQuote: true };";
    const { cwd, node } = projectWith({ "a.test.js": text, "prettier.config.mjs": prettier });
    const first = await node(join(repository, runner), flag, "-u");
    expect(first.stdout + first.stderr).toMatch(/4 (snapshots )?written/);
    expect(first.status).toBe(0);
    const snapshot = readFileSync(join(cwd, "__snapshots__/a.test.js.snap"), "utf8");
    expect(snapshot).toContain("from './runtime");

    writeFiles(cwd, { "shop.yaml": `${shopYaml}      note: text?\n` });
    const { status, stdout, stderr } = await node(join(repository, runner), flag);
    expect(stdout + stderr).toMatch(/\+ +declare note/);
    expect(status).toBe(1);
  });
});

test("docs/monorepos.md shows the scripts of the tested monorepo", () => {
  const [shown] = codeBlocks("docs/monorepos.md", "json").map((text) => JSON.parse(text));
  const tested = JSON.parse(page("test/fixtures/monorepo/packages/billing/package.json"));
  expect(shown.scripts).toEqual(tested.scripts);
});
