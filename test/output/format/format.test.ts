import { availableParallelism } from "node:os";
import { join } from "node:path";
import { openFormatter, type FormatMode } from "../../../src/output/format/formatter";
import { formatterVersions } from "../../../src/output/format/versions";
import { repository, tempFolder, writeFiles } from "../../helpers/folders";
import { execute } from "../../helpers/project";

const code = 'export function f(){return "a"}';
const standard = 'export function f() {\n  return "a";\n}\n';
const noSemicolons = standard.replace(";", "");

async function formatIn(folder: string, files: Record<string, string>, mode: FormatMode = true) {
  const formatter = openFormatter(join(folder, "out"), mode);
  const list = Object.entries(files).map(([path, content]) => ({ path, content }));
  return (await formatter.format(list).finally(() => formatter.close())).map((f) => f.content);
}

async function fingerprintIn(folder: string, out = "out", mode: FormatMode = true) {
  const formatter = openFormatter(join(folder, out), mode);
  return formatter.fingerprint("a.ts").finally(() => formatter.close());
}

const shoutingPlugin = `module.exports = {
  languages: [{ name: "SQL", parsers: ["shout"], extensions: [".sql"] }],
  parsers: { shout: { astFormat: "shout", parse: (text) => ({ text }), locStart: () => 0, locEnd: () => 0 } },
  printers: { shout: { print: (path) => path.node.text.toUpperCase() } },
};`;

describe("the user's config", () => {
  test.each<[string, Record<string, string>]>([
    ["JSON", { ".prettierrc": '{ "semi": false }' }],
    ["YAML", { ".prettierrc": "# ours\nsemi: false\n" }],
    ["TOML", { ".prettierrc.toml": "semi = false\n" }],
    ["package.json", { "package.json": '{ "prettier": { "semi": false } }' }],
    ["an ES module", { "prettier.config.mjs": "export default { semi: false };" }],
    ["the output folder", { ".prettierrc": "{}", "out/.prettierrc": '{ "semi": false }' }],
    [
      "a package",
      {
        "package.json": '{ "prettier": "house-style" }',
        "node_modules/house-style/index.js": "module.exports = { semi: false };",
      },
    ],
  ])("is read from %s", async (_, files) => {
    expect(await formatIn(tempFolder(files), { "a.ts": code })).toEqual([noSemicolons]);
  });

  test("is prettier's default where there is none, and unused with format: false", async () => {
    expect(await formatIn(tempFolder(), { "a.ts": code })).toEqual([standard]);
    expect(await formatIn(tempFolder(), { "a.ts": code }, false)).toEqual([code]);
  });

  test("applies overrides file by file", async () => {
    const overrides = [{ files: "out/b.ts", options: { semi: false } }];
    const folder = tempFolder({ ".prettierrc": JSON.stringify({ overrides }) });
    const files = { "a.ts": code, "b.ts": code, "x/b.ts": code };
    expect(await formatIn(folder, files)).toEqual([standard, noSemicolons, standard]);
  });

  test("includes an editorconfig, section by section", async () => {
    const editorconfig =
      "[*]\nindent_style = tab\nmax_line_length = off\n[b.ts]\nend_of_line = crlf\n";
    const tabs = standard.replace("  ", "\t");
    expect(
      await formatIn(tempFolder({ ".editorconfig": editorconfig }), { "a.ts": code, "b.ts": code }),
    ).toEqual([tabs, tabs.replaceAll("\n", "\r\n")]);
  });

  test("gives each file the options that prettier resolves for it", async () => {
    const sections = ["*", "*.{js,ts}", "*.repo.ts", "order*", "{Makefile,user.ts}", "out/x/**"];
    const names = ["a", "a.repo", "order", "reorder", "orders", "user", "users", "x/a", "x/b"];
    const files = Object.fromEntries(names.map((name) => [`${name}.ts`, code]));
    for (const patterns of [sections, [...sections, "?.ts"]]) {
      const folder = tempFolder({
        ".editorconfig": patterns.map((text, n) => `[${text}]\nindent_size = ${n + 1}\n`).join(""),
        "prettier.config.cjs":
          'module.exports = { overrides: [{ files: "b.ts", options: { semi: false } }] };',
      });
      const texts = await formatIn(folder, files);
      expect(new Set(texts).size).toBeGreaterThan(5);
      expect(texts).toEqual(await formatIn(folder, files, "prettier"));
    }
  });

  test("formats what prettier itself would skip", async () => {
    const folder = tempFolder({ ".prettierignore": "out", ".prettierrc": "requirePragma: true" });
    for (const mode of [true, "prettier"] as const) {
      expect(await formatIn(folder, { "a.ts": code }, mode)).toEqual([standard]);
    }
  });

  test("may name one parser for all files", async () => {
    const folder = tempFolder({ ".prettierrc": '{ "parser": "typescript" }' });
    expect(await formatIn(folder, { "a.ts": code, "a.md": "*  a" })).toEqual([standard, "- a\n"]);
  });

  test("may name a plugin that is installed beside it", async () => {
    const folder = tempFolder({
      ".prettierrc": '{ "plugins": ["shout"] }',
      "node_modules/shout/index.js": shoutingPlugin,
    });
    expect(await formatIn(folder, { "a.sql": "select", "a.ts": code })).toEqual([
      "SELECT",
      standard,
    ]);
    expect(await fingerprintIn(folder)).toBeUndefined();
  });

  test("may use an option that only prettier has", async () => {
    const folder = tempFolder({ ".prettierrc": '{ "insertPragma": true }' });
    expect(await formatIn(folder, { "a.ts": code })).toEqual([`/** @format */\n\n${standard}`]);
  });

  test.each([
    [".prettierrc.json", "{ semi", /JSON/],
    [".prettierrc", '{ "semi": "no" }', /Invalid semi value/],
    [".prettierrc", '{ "plugins": ["absent-plugin"] }', /absent-plugin/],
    ["prettier.config.cjs", 'throw new Error("out of ink");', /out of ink/],
  ])("is named when it is broken: %s, %s", async (name, text, cause) => {
    const error = await formatIn(tempFolder({ [name]: text }), { "a.ts": code }).catch((e) => e);
    expect(error.name).toBe("CodegenError");
    expect(error.message).toContain(`${name}: prettier cannot use this config`);
    expect(error.message).toMatch(cause);
  });
});

test("text that does not parse is reported with its line", async () => {
  await expect(formatIn(tempFolder(), { "a.ts": "let a;\nlet = = 1;" })).rejects.toThrow(
    /^a\.ts:2:\d+: the generated text does not parse: .*\n {2}The line is "let = = 1;"/,
  );
});

test("YAML and Markdown are formatted while they are small, and unknown kinds never", async () => {
  const large = "-   a\n".repeat(20_000);
  const files = { "a.yaml": "a:   1", "a.md": "*  a", "a.py": "a  = 1", "b.yaml": large };
  expect(await formatIn(tempFolder(), files)).toEqual(["a: 1\n", "- a\n", "a  = 1", large]);
});

describe("a fingerprint", () => {
  test("is the same in another place, and changes with each config", async () => {
    const folder = tempFolder();
    const seen = [await fingerprintIn(folder)];
    expect(await fingerprintIn(tempFolder())).toBe(seen[0]);
    for (const files of [
      { ".editorconfig": "[*]\nindent_size = 3\n" },
      { ".prettierrc": "semi: false\n" },
      { ".prettierrc": "semi: true\n" },
      { "out/.prettierrc": "semi: true\n" },
    ]) {
      writeFiles(folder, files);
      seen.push(await fingerprintIn(folder));
    }
    expect(new Set(seen.filter(Boolean)).size).toBe(5);
  });

  test("changes with the mode, the folder that overrides see, and the repository's root", async () => {
    const folder = tempFolder({
      ".editorconfig": "[*]\nindent_size = 3\n",
      "app/.prettierrc": '{ "overrides": [{ "files": "a/*", "options": { "semi": false } }] }',
    });
    const seen = [
      await fingerprintIn(folder, "app/a"),
      await fingerprintIn(folder, "app/b"),
      await fingerprintIn(folder, "app/a", "prettier"),
      await fingerprintIn(folder, "app/a", false),
    ];
    writeFiles(folder, { "app/.git/HEAD": "" });
    seen.push(await fingerprintIn(folder, "app/a"));
    expect(new Set(seen.filter(Boolean)).size).toBe(5);
  });

  test("covers the versions that are installed", () => {
    const names = ["../../..", "prettier", "oxfmt"];
    const versions = names.map((name) => require(`${name}/package.json`).version);
    expect(formatterVersions(true)).toBe(versions.join(" "));
  });

  test("follows what a config imports", async () => {
    const folder = tempFolder({
      "prettier.config.cjs": 'module.exports = require("./style.json");',
      "style.json": '{ "semi": false }',
    });
    const before = await fingerprintIn(folder);
    expect(await fingerprintIn(folder)).toBe(before);
    writeFiles(folder, { "style.json": '{ "semi": true }' });
    expect([before, undefined]).not.toContain(await fingerprintIn(folder));
  });
});

describe("outside Jest", () => {
  async function runWithFormatter(folder: string, body: string, flags: string[] = []) {
    const script = `
      let workers = 0;
      process.on("worker", () => workers++);
      const { openFormatter } = require(${JSON.stringify(join(repository, "dist/output/format/formatter"))});
      (async () => { ${body} })().then((result) => setImmediate(() => console.log(JSON.stringify({ result, workers }))));`;
    return JSON.parse(
      (await execute(process.execPath, [...flags, "-e", script], { cwd: folder })).stdout,
    );
  }

  const formatOne = `
    const files = [{ path: "a.ts", content: ${JSON.stringify(code)} }, { path: "a.sql", content: "x" }];
    return (await openFormatter(process.cwd(), true).format(files))[0].content;`;

  test("no worker starts without a config, or with a plain one", async () => {
    expect(await runWithFormatter(tempFolder(), formatOne)).toEqual({
      result: standard,
      workers: 0,
    });
    const folder = tempFolder({ ".prettierrc": '{ "semi": false }' });
    expect(await runWithFormatter(folder, formatOne)).toEqual({ result: noSemicolons, workers: 0 });
  });

  test("a fingerprint of config files loads neither formatter", async () => {
    const folder = tempFolder({
      ".editorconfig": "[a.ts]\nindent_size = 3\n",
      ".prettierrc": "overrides:\n  - { files: a.ts, options: { semi: false } }\n",
    });
    const body = `
      const { length } = await openFormatter(process.cwd(), true).fingerprint("a.ts");
      return [length, Object.keys(require.cache).filter((file) => /node_modules.@?(prettier|oxfmt)/.test(file))];`;
    expect(await runWithFormatter(folder, body)).toEqual({ result: [64, []], workers: 0 });
  });

  test("prettier shares much work among the cores, and keeps the order", async () => {
    const body = `
      const comment = "// " + "x".repeat(100_000) + "\\n";
      const files = [0, 1, 2, 3].map((n) => ({ path: n + ".ts", content: "f( " + n + " )\\n" + comment }));
      const formatted = await openFormatter(process.cwd(), "prettier").format(files);
      return formatted.map(({ content }) => content.slice(0, 5));`;
    expect(await runWithFormatter(tempFolder(), body)).toEqual({
      result: ["f(0);", "f(1);", "f(2);", "f(3);"],
      workers: Math.min(2, availableParallelism()),
    });
  });

  test("prettier takes over where oxfmt's native module cannot load", async () => {
    expect(await runWithFormatter(tempFolder(), formatOne, ["--no-addons"])).toEqual({
      result: standard,
      workers: 1,
    });
  });
});
