import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createDatabase } from "../../helpers/databases";
import { codeBlocks } from "../../helpers/docs";
import { repository, tempFolder } from "../../helpers/folders";
import { execute, node24 } from "../../helpers/project";
import { cleanEnv, shopSql, Workspace } from "../../helpers/workspace";

const nodes = {
  // The Node that runs the tests, which is 20 in CI.
  [process.versions.node.split(".")[0]]: { PATH: dirname(process.execPath) },
  24: {
    PATH: dirname(node24),
    // The headers for native builds, where no prebuilt binary can be had.
    npm_config_nodedir: join(node24, `../../node_modules/node-${process.platform}-${process.arch}`),
  },
};

function shellIn(cwd: string, major: string) {
  const inherited = Object.keys(process.env).filter((name) => /^npm_(?!config_)/.test(name));
  const outside = process.env.PATH!.split(delimiter).filter((path) => !path.includes(repository));
  const env = {
    ...cleanEnv,
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    ...nodes[major],
    PATH: [nodes[major].PATH, ...outside].join(delimiter),
    npm_config_local_prefix: undefined,
    // Optimizing SQLite takes minutes.
    CFLAGS: "-O0",
    CXXFLAGS: "-O0",
  };
  return async (command: string, ...args: string[]) => {
    const { status, stdout, stderr } = await execute(command, args, { cwd, env });
    if (status !== 0) throw new Error(`${command} ${args.join(" ")}:\n${stdout}${stderr}`);
    return stdout.trim();
  };
}

const origins = { tarball: "", git: "" };

beforeAll(async () => {
  const folder = tempFolder();
  const shell = shellIn(repository, Object.keys(nodes)[0]);
  await shell("npm", "pack", "--pack-destination", folder);
  origins.tarball = join(folder, readdirSync(folder)[0]);
  origins.git = `git+${pathToFileURL(repository)}#${await shell("git", "rev-parse", "HEAD")}`;
});

const useApi = `
  generate({ source: { yaml: "shop.yaml" } })
    .then(({ files }) => write(files, "from-api"))
    .then(({ written, unchanged }) => console.log(written.length + unchanged.length));`;

const typedConfig = `
  import { defineConfig } from "entity-codegen";
  export default defineConfig({
    source: { yaml: "shop.yaml" },
    hooks: { classNameForTable: ({ proposed }) => proposed.toUpperCase() },
  });
  // @ts-expect-error The types are real, so they refuse this.
  defineConfig({ target: "none" });`;

describe.each(Object.keys(nodes))("on Node %s", (major) => {
  test.each(["tarball", "git"] as const)("the package installs from %s", async (origin) => {
    const space = new Workspace({ "package.json": "{}" });
    const shell = shellIn(space.folder, major);
    const codegen = (...args: string[]) => shell("node_modules/.bin/codegen", ...args);
    const installed = join(space.folder, "node_modules/entity-codegen");
    expect(await shell("node", "-v")).toMatch(`v${major}.`);
    await shell("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", origins[origin]);

    const kept = ["LICENSE", "README.md", "dist", "node_modules", "package.json", "schemas"];
    expect(readdirSync(installed).filter((name) => !kept.includes(name))).toEqual(["templates"]);
    const schema = await shell("node", "-p", 'require.resolve("entity-codegen/schema.json")');
    expect(JSON.parse(readFileSync(schema, "utf8"))).toHaveProperty("$schema");

    const { url } = await createDatabase("postgres", shopSql);
    expect(await codegen("from-db", url, "-o", "a")).toMatch("4 written");
    expect(await codegen("from-db", "shop.db", "-o", "b")).toMatch("4 written");
    expect(await codegen("from-yaml", "shop.yaml", "-o", "c")).toMatch("4 written");

    space.write({
      "api.mjs": `import { generate, write } from "entity-codegen";${useApi}`,
      "api.cjs": `const { generate, write } = require("entity-codegen");${useApi}`,
      "codegen.config.mts": typedConfig,
    });
    expect([await shell("node", "api.mjs"), await shell("node", "api.cjs")]).toEqual(["4", "4"]);
    expect(await codegen("generate")).toMatch("4 written");
    const tsc = join(repository, "node_modules/typescript/bin/tsc");
    await shell("node", tsc, "--noEmit", "--strict", "--module", "nodenext", "codegen.config.mts");

    rmSync(join(space.folder, "node_modules/pg"), { recursive: true });
    await expect(codegen("from-db", url)).rejects.toThrow("npm install --save-dev pg");
  });
});

test("the README's way of installing survives npm ci on another machine", async () => {
  const [major] = Object.keys(nodes);
  const lines = codeBlocks("README.md", "sh").flatMap((block) => block.split("\n"));
  const [pack, install] = lines.filter((line) => /^npm (pack|install) /.test(line));
  expect(codeBlocks("docs/getting-started.md", "sh")[0]).toBe(`${pack}\n${install}\n`);
  const mine = tempFolder({ "package.json": "{}" });
  const shell = shellIn(mine, major);
  await shell("npm", ...pack.split(" ").slice(1, -1), repository);
  await shell("npm", ...install.split(" ").slice(1), "--ignore-scripts", "--prefer-offline");

  const theirs = new Workspace();
  const committed = readdirSync(mine).filter((name) => name !== "node_modules");
  for (const name of committed) renameSync(join(mine, name), join(theirs.folder, name));
  const colleague = shellIn(theirs.folder, major);
  await colleague("npm", "ci", "--ignore-scripts", "--prefer-offline");
  expect(await colleague("npx", "--no", "codegen", "from-yaml", "shop.yaml")).toMatch("4 written");
});
