import { rmSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { createDatabase, engines, testOn } from "../helpers/databases";
import { shopSql, Workspace } from "../helpers/workspace";

const classFiles = ["customer.ts", "index.ts", "order.ts", "runtime.ts"];

describe("sources", () => {
  for (const engine of engines) {
    testOn(engine)(`from-db reads ${engine}`, async () => {
      const { url } = await createDatabase(engine, "CREATE TABLE kites (id integer PRIMARY KEY)");
      const space = new Workspace();
      expect(await space.codegen(["from-db", url])).toEqual({
        status: 0,
        stdout: "generated: 3 written, 0 unchanged, 0 removed, 0 warnings\n",
        stderr: "",
      });
      expect(space.read("generated/kite.ts")).toContain("export class Kite");
    });
  }

  test("from-yaml and from-sql give the same classes", async () => {
    const space = new Workspace({ "migrations/001_shop.sql": shopSql });
    await space.codegen("from-yaml shop.yaml -o a");
    await space.codegen("from-sql migrations --dialect sqlite --out b");
    expect([space.list("a"), space.list("b")]).toEqual([classFiles, classFiles]);
  });

  test("from-db takes the config's database, else DATABASE_URL, else .env", async () => {
    const space = new Workspace({ ".env": "DATABASE_URL=from-file.db" });
    const tried = async (env = {}) => (await space.codegen("from-db", env)).stderr;
    expect(await tried()).toContain("from-file.db");
    expect(await tried({ DATABASE_URL: "from-env.db" })).toContain("from-env.db");
    space.write({ "codegen.config.yaml": "source: { url: from-config.db }" });
    expect(await tried({ DATABASE_URL: "from-env.db" })).toContain("from-config.db");
  });

  test("a narrower run removes the files of the tables that it leaves out", async () => {
    const space = new Workspace();
    await space.codegen("from-db shop.db -t zod");
    const { stdout } = await space.codegen("from-db shop.db -t zod --exclude ord* --exclude x");
    expect(stdout).toMatch(/^generated: 1 written, \d unchanged, 1 removed, 0 warnings\n$/);
    expect(space.list("generated")).not.toContain("order.ts");
  });
});

test.each([
  ["", "Usage: codegen"],
  ["form-db", "Did you mean from-db?"],
  ["from-db", "DATABASE_URL is not set."],
  [["from-db", ""], "The URL is empty"],
  [["from-db", "shop.db", "--out", ""], "The path is empty."],
  ["from-db shop.db --target typorm", 'Did you mean "typeorm"?'],
  ["from-db shop.db --chek", "Did you mean --check?"],
  ["from-db shop.db --check --watch", "cannot be used with"],
  ["from-db shop.db --interval soon", "number of seconds"],
  ["from-db shop.db --include nothing", "No table is left"],
  ["from-db missing.db", "missing.db"],
  ["from-yaml", "missing required argument"],
  ["from-yaml missing.yaml", "missing.yaml"],
  ["generate", "codegen init"],
  ["generate --config missing.ts", "missing.ts: there is no such file."],
])("%j is an error that writes nothing", async (line, message) => {
  const space = new Workspace();
  const { status, stdout, stderr } = await space.codegen(line);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout, space.list()]).toEqual([2, "", ["shop.db", "shop.yaml"]]);
});

test("--version and --help", async () => {
  const space = new Workspace();
  expect(await space.codegen("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  for (const line of ["--help", "from-db --help"]) {
    const { status, stdout } = await space.codegen(line);
    expect(stdout).toContain("Examples:\n  codegen from-db ");
    expect(status).toBe(0);
  }
});

describe("--check", () => {
  const line = "from-db shop.db -t kysely";
  const mend = (space: Workspace, stdout: string) =>
    space.codegen(/run: codegen (.*)\n$/.exec(stdout)![1]);

  test("writes nothing, and shows what differs and the command that mends it", async () => {
    const space = new Workspace();
    expect((await space.codegen(`${line} --check`)).status).toBe(1);
    expect(space.list()).not.toContain("generated");

    await space.codegen(line);
    space.sql("ALTER TABLE customers ADD phone TEXT; ALTER TABLE orders RENAME TO sales");
    const before = space.read("generated/customer.ts");
    const { status, stdout } = await space.codegen(`${line} --check`);
    expect(status).toBe(1);
    expect(stdout).toMatch(/changed generated.customer\.ts\n[^]*\+ {2}phone: string \| null;/);
    expect(stdout).toMatch(/stale generated.order\.ts\nmissing generated.sale\.ts\n/);
    expect(stdout).toContain(`To update, run: codegen ${line}\n`);
    expect(space.read("generated/customer.ts")).toBe(before);

    await mend(space, stdout);
    expect(await space.codegen(`${line} --check`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("files up to date"),
    });
  });

  test("adds --force to that command only for an edit by hand", async () => {
    const space = new Workspace();
    await space.codegen(line);
    rmSync(join(space.folder, "generated/order.ts"));
    expect((await space.codegen(`${line} --check`)).stdout).not.toContain("--force");

    space.write({ "generated/customer.ts": "// Mine\n" });
    expect((await space.codegen(line)).status).toBe(2);
    await mend(space, (await space.codegen(`${line} --check`)).stdout);
    expect(space.read("generated/customer.ts")).toContain("interface Customer");
  });
});
