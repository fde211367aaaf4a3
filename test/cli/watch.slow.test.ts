import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cleanEnv, listTarget, main, shopYaml, Workspace } from "../helpers/workspace";

const running: ChildProcess[] = [];
// `close` waits for all that hold the pipes, so a process left behind would fail the test.
afterEach(() =>
  Promise.all(running.splice(0).map((child) => child.kill() && once(child, "close"))),
);

/** Gives a function that waits for the next output that matches. */
function watch(space: Workspace, line: string) {
  const child = spawn(process.execPath, [main, ...line.split(" "), "--watch"], {
    cwd: space.folder,
    env: { ...process.env, ...cleanEnv },
  });
  running.push(child);
  let unread = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (unread += text));
  return async (expected: RegExp) => {
    for (let tries = 0; !expected.test(unread); tries++) {
      if (child.exitCode !== null || tries > 2400) throw new Error(`No ${expected} in: ${unread}`);
      await sleep(50);
    }
    unread = "";
  };
}

const withTable = (name: string) => `${shopYaml}  ${name}:\n    columns: { id: integer }\n`;
const listing = { "codegen.config.js": `module.exports = { target: ${listTarget} };` };

test("an edit, a broken edit and a recovery", async () => {
  const space = new Workspace();
  const seen = watch(space, "from-yaml shop.yaml");
  await seen(/Watching/);

  space.write({ "shop.yaml": withTable("kites") });
  await seen(/written/);
  expect(space.list("generated")).toContain("kite.ts");

  space.write({ "shop.yaml": "tables: [" });
  await seen(/error: shop\.yaml:1/);
  expect(space.list("generated")).toContain("kite.ts");

  // As editors save: a new file takes the old one's place.
  space.write({ "shop.tmp": shopYaml });
  renameSync(join(space.folder, "shop.tmp"), join(space.folder, "shop.yaml"));
  await seen(/1 removed/);
  expect(space.list("generated")).not.toContain("kite.ts");
});

test("a config that starts broken, and a file that it imports", async () => {
  const space = new Workspace({ "codegen.config.ts": "export default {" });
  const seen = watch(space, "generate");
  await seen(/(?=[^]*codegen\.config\.ts:1)(?=[^]*Watching)/);

  space.write({
    "prefix.ts": 'export const prefix = "Old";',
    "codegen.config.ts": `import { prefix } from "./prefix.js";
      export default {
        source: { yaml: "shop.yaml" },
        target: ${listTarget},
        hooks: { classNameForTable: ({ proposed }) => prefix + proposed },
      };`,
  });
  await seen(/1 written[^]*Watching/);
  space.write({ "prefix.ts": 'export const prefix = "New";' });
  await seen(/1 written/);
  expect(space.read("generated/classes.txt")).toBe("NewCustomer NewOrder");
});

test("a template", async () => {
  const space = new Workspace({ "name.txt.hbs": "old" });
  const seen = watch(space, "from-yaml shop.yaml --include customers --template name.txt.hbs");
  await seen(/Watching/);
  space.write({ "name.txt.hbs": "new {{entity.className}}" });
  await seen(/1 written/);
  expect(space.read(`generated/${space.list("generated")[0]}`)).toBe("new Customer");
});

test("a new migration", async () => {
  const space = new Workspace({ ...listing, "db/1.sql": "CREATE TABLE kites (id INT);" });
  const seen = watch(space, "from-sql db --dialect sqlite");
  await seen(/Watching/);
  space.write({ "db/2.sql": "CREATE TABLE reels (id INT);" });
  await seen(/1 written/);
  expect(space.read("generated/classes.txt")).toBe("Kite Reel");
});

test("a database is polled, also after it was gone", async () => {
  const space = new Workspace(listing);
  const seen = watch(space, "from-db shop.db --interval 0.1");
  await seen(/Watching/);
  renameSync(join(space.folder, "shop.db"), join(space.folder, "away.db"));
  await seen(/error: .*shop\.db/);
  space.sql("CREATE TABLE kites (id INT)", "away.db");
  renameSync(join(space.folder, "away.db"), join(space.folder, "shop.db"));
  await seen(/1 written/);
  expect(space.read("generated/classes.txt")).toBe("Customer Kite Order");
});
