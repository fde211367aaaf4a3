import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase, testOnPostgresServer } from "../helpers/databases";
import { listTarget, Workspace } from "../helpers/workspace";

const escape = "\x1b[";

describe("warnings", () => {
  const patterns = [..."abcdefg"].map((letter) => `--include ${letter.repeat(9)}`).join(" ");
  const line = `from-db shop.db -t yaml --include orders ${patterns}`;

  test("are grouped on stderr and counted in the summary", async () => {
    const { status, stdout, stderr } = await new Workspace().codegen(line);
    expect(stderr).toMatch(/^warning: 7 × unmatched-filter\n( {2}No table.*\n){5} {2}and 2 more/);
    expect(stdout).toMatch(/^generated: 1 written, 0 unchanged, 0 removed, \d+ warnings\n$/);
    expect(status).toBe(0);
  });

  test("--quiet hides them, and --strict fails on them before anything is written", async () => {
    const space = new Workspace();
    const strict = await space.codegen(`${line} --strict --quiet`);
    expect(strict.stderr).toMatch(/unmatched-filter[^]*--strict allows none/);
    expect([strict.status, space.list().includes("generated")]).toEqual([2, false]);
    expect(await space.codegen(`${line} --quiet`)).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

test("a terminal gets progress and colour, unless NO_COLOR is set", async () => {
  const space = new Workspace({
    "terminal.cjs": "Object.assign(process.stderr, { isTTY: true, hasColors: () => true });",
  });
  const env = { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm" };
  const line = "from-db shop.db -t yaml --include customers --include nothing";
  const colored = await space.codegen(line, env);
  expect(colored.stderr).toContain(`Reading the schema…\r${escape}K`);
  expect(colored.stderr).toContain(`${escape}33mwarning:`);
  expect((await space.codegen(line, { ...env, NO_COLOR: "1" })).stderr).toContain("Kwarning:");
  expect((await space.codegen(line)).stderr).toMatch(/^warning: .*\n$/);
});

test("a name cannot send commands to the terminal", async () => {
  const space = new Workspace();
  space.sql(`CREATE TABLE "a${escape}2J" ("b${escape}31m" TEXT)`);
  const { stdout, stderr } = await space.codegen("inspect shop.db");
  expect(stdout).toContain("b\\x1b[31m");
  expect(stdout + stderr).not.toContain(escape);
});

test("a stack trace shows only with --debug", async () => {
  const space = new Workspace({
    "codegen.config.js": `module.exports = { target() { throw new TypeError("No luck."); } };`,
  });
  const plain = await space.codegen("from-db shop.db");
  expect(plain).toMatchObject({ status: 2, stderr: expect.stringContaining("No luck.") });
  expect(plain.stderr).not.toContain("    at ");
  expect((await space.codegen("from-db shop.db --debug")).stderr).toMatch(/at .*config\.js:1/);
});

test.each([
  ["never settles", "export default new Promise(() => {});", "nothing will settle"],
  [
    "leaves a rejection",
    'Promise.reject(new Error("Stray.")); await new Promise(() => {});',
    "Stray.",
  ],
])("a config that %s exits with 2", async (_, config, message) => {
  const space = new Workspace({ "codegen.config.mjs": config });
  expect(await space.codegen("generate")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe("a password", () => {
  const secret = "Xq7secret";
  const url = `postgres://ann:${secret}@127.0.0.1:1/shop`;

  test.each([
    [[url]],
    [[`scott/${secret}@127.0.0.1:1/shop`]],
    [["from-db", `--url=${url}`]],
    [["from-db", `--password=${secret}`]],
    [["from-db", "--target", url]],
    [["from-db", `nosuchengine://ann:${secret}@127.0.0.1/shop`, "--debug"]],
    [["from-yaml", url, "--debug"]],
    [["from-sql", `Server=127.0.0.1,1;Password={a ${secret}}`]],
    [["inspect", "shop.yaml", `scott/${secret}@127.0.0.1:1/shop`]],
    [["generate", "--config", url]],
  ])("is not printed by %j", async (args) => {
    const { status, stdout, stderr } = await new Workspace().codegen(args);
    expect(stdout + stderr).not.toContain(secret);
    expect(status).toBe(2);
  });

  test.each([
    ["codegen.config.yaml", `source: ${url}`],
    ["codegen.config.yaml", `source: { url: "${url}" ]`],
    ["codegen.config.ts", `export default { source: { url: "${url}" ] };`],
  ])("is not printed from a broken %s", async (file, text) => {
    const { status, stderr } = await new Workspace({ [file]: text }).codegen("generate --debug");
    expect(stderr).toContain(`${file}:1`);
    expect(stderr).not.toContain(secret);
    expect(status).toBe(2);
  });

  test("is not kept in the cache of compiled configs", async () => {
    const space = new Workspace({
      "database.ts": `export const unused: string = "${url}";`,
      "codegen.config.ts": `import "./database"; export default { target: ${listTarget} };`,
    });
    expect((await space.codegen("from-db shop.db", { CODEGEN_CACHE: "cache" })).status).toBe(0);
    const cache = join(space.folder, "cache/configs");
    const kept = readdirSync(cache).map((name) => readFileSync(join(cache, name), "utf8"));
    expect(kept).toEqual([expect.not.stringContaining(secret)]);
  });

  testOnPostgresServer("is not in the command that mends a difference", async () => {
    const database = await createDatabase("postgres", "CREATE TABLE kite (id int)");
    const withPassword = new URL(database.url);
    withPassword.password ||= secret;
    const args = ["from-db", withPassword.href, "-t", "yaml", "--check"];
    const space = new Workspace();
    expect((await space.codegen(args)).stdout).toContain("run: codegen from-db <url> -t yaml\n");
    const { stdout } = await space.codegen(args, { SHOP_URL: withPassword.href });
    expect(stdout).toContain('run: codegen from-db "$SHOP_URL" -t yaml\n');
  });
});
