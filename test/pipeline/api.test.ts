import { join } from "node:path";
import { check, CodegenError, generate, write } from "../../src";
import { tempFolder } from "../helpers/folders";

const source = { schema: { tables: { kite: { columns: { id: "integer" } } } } };

test("generate, check and write work together", async () => {
  const out = join(tempFolder(), "code");
  const { files } = await generate({ source, out, target: "yaml", format: false });
  expect(await check(files, out)).toMatchObject([{ path: "schema.yaml", kind: "missing" }]);
  expect(await write(files, out)).toEqual({ written: ["schema.yaml"], unchanged: [], removed: [] });
  expect(await check(files, out)).toEqual([]);
});

test.each([
  [undefined, "expected a mapping"],
  [{}, '"source" is missing.'],
  [{ source, exlude: [] }, 'unknown key "exlude".\n  Did you mean "exclude"?'],
  [{ source, target: "kysley" }, 'Did you mean "kysely"?'],
  [{ source, include: "kite" }, "include: expected a list"],
  [{ source, hooks: { reflectColumn: true } }, "hooks.reflectColumn: expected a function."],
  [{ source, models: { Kite: { tabel: "kite" } } }, 'Did you mean "table"?'],
  [{ source, mikroOrm: { version: 5 } }, "expected 6 or 7"],
  [{ source: { ulr: "a.db" } }, 'Did you mean "url"?'],
  [{ source: { url: undefined } }, "source.url: this has no value"],
  [{ source: { yaml: "a.yaml", dialect: "mysql" } }, "Put it beside `source`."],
  [{ source: "a.db" }, "source: say what this is"],
])("generate refuses %j", async (options, message) => {
  const failure = generate(options as any);
  await expect(failure).rejects.toThrow(message);
  await expect(failure).rejects.toBeInstanceOf(CodegenError);
});

test("write refuses the whole result in place of its files", async () => {
  await expect(write({ files: [] } as any, tempFolder())).rejects.toThrow("takes a list of files");
});
