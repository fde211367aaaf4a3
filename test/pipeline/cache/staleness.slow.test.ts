import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import { repository, tempFolder } from "../../helpers/folders";
import { corpusDatabase, testOnCorpus } from "../../helpers/samples";
import { CachedWorkspace } from "./cached-workspace";

describe("the output is never stale after a change of", () => {
  const hooks = `import { prefix } from "./prefix";
    export default { hooks: { classNameForTable: ({ proposed }) => prefix + proposed } };`;
  const withHooks = { "codegen.config.ts": hooks, "prefix.ts": 'export const prefix = "A";' };
  const withTemplate = {
    "codegen.config.json":
      '{ "target": "template", "templates": [{ "template": "list.txt.hbs", "per": "model" }] }',
    "list.txt.hbs": "{{#each model.entities}}{{className}}{{/each}}",
  };
  const withScript = {
    "prettier.config.cjs": 'module.exports = require("./style.cjs");',
    "style.cjs": "exports.semi = true;",
  };
  const withType = {
    "codegen.config.json": '{ "types": { "text": "./text#Text" } }',
    "text.ts": "export type Text = string;",
  };
  const tsconfig = '{ "compilerOptions": { "allowImportingTsExtensions": true } }';

  test.each([
    ["an option", {}, { "codegen.config.json": '{ "naming": "preserve" }' }],
    ["the header", {}, { "codegen.config.json": '{ "header": "Ours" }' }],
    ["a hook", withHooks, { "codegen.config.ts": hooks.replace("prefix +", '"C" + prefix +') }],
    ["a file that a hook imports", withHooks, { "prefix.ts": 'export const prefix = "B";' }],
    ["a template", withTemplate, { "list.txt.hbs": "{{model.entities.length}}" }],
    ["the prettier config", { ".prettierrc": "semi: true" }, { ".prettierrc": "semi: false" }],
    [
      "a file that the prettier config imports",
      withScript,
      { "style.cjs": "exports.semi = false;" },
    ],
    ["an editorconfig", {}, { ".editorconfig": "[*]\nindent_style = tab\n" }],
    ["the tsconfig", {}, { "tsconfig.json": tsconfig }],
  ])("%s", async (_, first, second) => {
    const workspace = new CachedWorkspace(first);
    const before = await workspace.run();
    workspace.write(second);
    const after = await workspace.run();
    expect(after).not.toEqual(before);
    expect(after).toEqual(await workspace.run("from-db shop.db --no-cache"));
  });

  test("a file that a type comes from", async () => {
    const workspace = new CachedWorkspace(withType);
    await workspace.run();
    workspace.write({ "text.ts": "export type Other = string;" });
    const { stderr } = await workspace.codegen("from-db shop.db", {
      CODEGEN_CACHE: workspace.cache,
    });
    expect(stderr).toContain("does not export Text");
  });

  test.each([
    ["the package's version", "package.json", /"version": "/, '"version": "9'],
    ["the package's code", "dist/build-id", /^/, "other"],
  ])("%s", async (_, file, from, to) => {
    const copy = tempFolder();
    for (const part of ["dist", "templates", "package.json"])
      cpSync(join(repository, part), join(copy, part), { recursive: true });
    symlinkSync(join(repository, "node_modules"), join(copy, "node_modules"), "junction");
    const workspace = new CachedWorkspace();
    workspace.command = join(copy, "dist/cli/main.js");
    const before = await workspace.run();
    workspace.markCache();
    writeFileSync(join(copy, file), readFileSync(join(copy, file), "utf8").replace(from, to));
    expect(await workspace.run()).toEqual(before);
  });
});

testOnCorpus("postgres").each(["classes", "typeorm", "mikro-orm", "kysely", "zod"] as const)(
  "%s is the same bytes with the cache, threads and oxfmt as with none of them",
  async (target) => {
    const { url } = await corpusDatabase({ engine: "postgres", name: "adventureworks" });
    const workspace = new CachedWorkspace();
    const cwd = workspace.folder;
    const { files } = await generate({ source: { url }, target, cwd, format: "prettier" });
    const plain = Object.fromEntries(files.map(({ path, content }) => [path, content]));
    expect(await workspace.run(`from-db ${url} -t ${target}`)).toEqual(plain);
    rmSync(join(cwd, "generated"), { recursive: true });
    expect(await workspace.run(`from-db ${url} -t ${target}`)).toEqual(plain);
  },
);
