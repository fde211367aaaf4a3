import { join } from "node:path";
import { detectImportExtension } from "../../src/config/import-extension";
import { tempFolder } from "../helpers/folders";

function detect(files: Record<string, object>) {
  const texts = Object.entries(files).map(([path, value]) => [path, JSON.stringify(value)]);
  return detectImportExtension(join(tempFolder(Object.fromEntries(texts)), "src/generated"));
}

test.each([
  ["module", { module: "NodeNext" }, ".js"],
  ["module", { module: "esnext", moduleResolution: "node" }, ".js"],
  ["module", { module: "nodenext", allowImportingTsExtensions: true }, ".ts"],
  ["module", { module: "nodenext", rewriteRelativeImportExtensions: true }, ".ts"],
  ["module", { module: "esnext", moduleResolution: "Bundler" }, "none"],
  ["module", { module: "preserve" }, "none"],
  [undefined, { module: "commonjs" }, "none"],
  [undefined, { module: "nodenext" }, "none"],
  [undefined, { strict: true }, ".js"],
])("type %s with %j gives %s", (type, compilerOptions, expected) => {
  expect(detect({ "package.json": { type }, "tsconfig.json": { compilerOptions } })).toBe(expected);
});

test("without a tsconfig it is .js, which works everywhere that tsc does", () => {
  expect(detect({ "package.json": {} })).toBe(".js");
});

test("extends and references are followed", () => {
  const references = [{ path: "./tsconfig.tools.json" }, { path: "./tsconfig.app.json" }];
  expect(
    detect({
      "tsconfig.json": { files: [], references },
      "tsconfig.tools.json": { include: ["tools"], compilerOptions: { module: "commonjs" } },
      "tsconfig.app.json": { include: ["src"], extends: "./base.json" },
      "base.json": { compilerOptions: { allowImportingTsExtensions: true } },
    }),
  ).toBe(".ts");
});

test("a tsconfig that cannot be read is named, with the way around it", () => {
  expect(() => detect({ "tsconfig.json": { extends: "./missing.json" } })).toThrow(
    /tsconfig\.json: .*missing\.json[^]*importExtension/,
  );
});
