import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../helpers/folders";
import { Workspace } from "../helpers/workspace";

const dist = join(repository, "dist");

test("the command knows a CodegenError of the package as Node loads it", async () => {
  const workspace = new Workspace({
    "codegen.config.cjs": `
      const { CodegenError } = require("node:module").createRequire(__filename)(${JSON.stringify(dist)});
      const target = () => { throw new CodegenError({ message: "No views.", hint: "Add one." }); };
      module.exports = { source: { yaml: "shop.yaml" }, target, out: "out" };`,
  });
  const { status, stderr } = await workspace.codegen("generate");
  expect([status, stderr]).toEqual([2, "error: No views.\n  Add one.\n"]);
});

test("every built file is in strict mode, as its source is", () => {
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".js"),
  );
  const isStrict = (file: string) =>
    /^(#!.*\n)?"use strict";/.test(readFileSync(join(dist, file), "utf8"));
  expect(files).toContain("index.js");
  expect(files.filter((file) => !isStrict(file))).toEqual([]);
});
