import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { CachedWorkspace } from "./cached-workspace";

const printedAnew = (files) => Object.keys(files).filter((p) => !files[p].endsWith("// cached\n"));

test("only the files that a change affects are printed again", async () => {
  const workspace = new CachedWorkspace();
  await workspace.run();
  workspace.markCache();
  expect(printedAnew(await workspace.run())).toEqual([]);
  workspace.sql("ALTER TABLE orders ADD note TEXT");
  expect(printedAnew(await workspace.run())).toEqual(["order.ts"]);
});

test("warnings come again from the cache, and fail --strict", async () => {
  const workspace = new CachedWorkspace();
  workspace.sql("CREATE TABLE customer (id INTEGER)");
  await workspace.run();
  const env = { CODEGEN_CACHE: workspace.cache };
  const { status, stderr } = await workspace.codegen("from-db shop.db --strict", env);
  expect([status, stderr]).toEqual([2, expect.stringContaining('is named "Customers"')]);
});

test("a cache that is damaged, gone or cannot be written changes nothing", async () => {
  const workspace = new CachedWorkspace();
  const before = await workspace.run();
  const { entry } = workspace;
  writeFileSync(entry, readFileSync(entry, "latin1").replace("class", "CLASS"), "latin1");
  expect(await workspace.run()).toEqual(before);
  rmSync(workspace.cache, { recursive: true });
  writeFileSync(workspace.cache, "a file, where the folder should be");
  expect(await workspace.run()).toEqual(before);
});

test("--check and --no-cache write no cache", async () => {
  const workspace = new CachedWorkspace();
  await workspace.run("from-db shop.db --no-cache");
  await workspace.run("from-db shop.db --check");
  expect(readdirSync(workspace.cache)).toEqual([]);
});
