// Prettier is the formatter of record. Whatever oxfmt takes on, it must format as prettier does.
// CODEGEN_TEST_EVERY_FILE=1 compares every file under the default config, in place of an even sample.
import { join } from "node:path";
import fc from "fast-check";
import type { Options } from "prettier";
import type { GeneratedFile, OutputOptions } from "../../src";
import type { Source } from "../../src";
import { suitsFastFormat } from "../../src/output/format/fast-format";
import type { FormatReply, FormatTask } from "../../src/output/format/worker";
import { readSource } from "../../src/sources/read-source";
import { TaskWorker } from "../../src/support/run-worker";
import { engines, testOn } from "../helpers/databases";
import { repository, tempFolder } from "../helpers/folders";
import { generateFrom } from "../helpers/generate-from";
import { hostileDatabase, hostileTables } from "../helpers/hostile-schema";
import { caseDatabase, cases, corpus, corpusDatabase, testOnCorpus } from "../helpers/samples";

const outputs: OutputOptions[] = [
  { target: "classes" },
  { target: "kysely" },
  { target: "zod" },
  { target: "typeorm" },
  { target: "mikro-orm" },
  { target: "mikro-orm", mikroOrm: { version: 6 } },
];

const configs: Options[] = [
  { singleQuote: true, semi: false, printWidth: 100, trailingComma: "es5", arrowParens: "avoid" },
  { useTabs: true, tabWidth: 4, printWidth: 120, quoteProps: "consistent", endOfLine: "crlf" },
  { tabWidth: 4, bracketSpacing: false, trailingComma: "none", quoteProps: "preserve" },
  { objectWrap: "collapse", printWidth: 60 },
];

const worker = new TaskWorker<FormatTask, FormatReply>("output/format/worker");
afterAll(() => worker.close());

/** The distinct unformatted files of every TypeScript target. */
async function filesOf(sources: Source[]) {
  const texts = new Map<string, string>();
  for (const source of sources) {
    const loaded = await readSource(source, { cwd: repository });
    for (const output of outputs) {
      const { files } = await generateFrom(loaded, { ...output, format: false, cwd: repository });
      for (const { path, content } of files) texts.set(content, `${output.target}/${path}`);
    }
  }
  return Array.from(texts, ([content, path], n) => ({
    path: `${n}-${path.replaceAll("/", "-")}`,
    content,
  }));
}

/** Every nth file, so that the sample has about `length` characters. */
function sample(files: GeneratedFile[], length: number, offset = 0) {
  const step = Math.ceil(files.reduce((sum, file) => sum + file.content.length, 0) / length);
  return files.filter((_, index) => (index + offset) % step === 0);
}

/** Gives the share of the files that oxfmt took on. */
async function expectSameBytes(all: GeneratedFile[], options: Options) {
  const files = all.filter(suitsFastFormat);
  const out = tempFolder({ ".prettierrc": JSON.stringify(options) });
  const fast = await worker.run({ out, fast: files.map((file) => ({ ...file, options })) });
  const expected: GeneratedFile[] = [];
  for (const file of files) {
    expected.push({ ...file, content: (await worker.run({ out, prettier: file }))[0]! });
  }
  const differences = expected.flatMap(({ path, content }, index) => {
    if (fast[index] === undefined || fast[index] === content) return [];
    const [prettier, oxfmt] = [content, fast[index]].map((text) => text.split("\n"));
    const line = prettier.findIndex((text, at) => text !== oxfmt[at]);
    return {
      path,
      options,
      prettier: prettier.slice(line, line + 3),
      oxfmt: oxfmt.slice(line, line + 3),
    };
  });
  expect(differences.slice(0, 5)).toEqual([]);
  return fast.filter((text) => text !== undefined).length / all.length;
}

async function compare(files: GeneratedFile[]) {
  const chosen = process.env.CODEGEN_TEST_EVERY_FILE ? files : sample(files, 600_000);
  const shares = [await expectSameBytes(chosen, {})];
  for (const [index, options] of configs.entries()) {
    shares.push(await expectSameBytes(sample(files, 80_000, index), options));
  }
  return shares;
}

for (const engine of engines) {
  testOn(engine)(`the ${engine} cases`, async () => {
    const sources: Source[] = [];
    for (const each of cases.filter((each) => each.engine === engine)) {
      sources.push({ url: (await caseDatabase(each)).url });
    }
    expect((await compare(await filesOf(sources)))[0]).toBeGreaterThan(0.9);
  });

  testOnCorpus(engine)(`the ${engine} corpus`, async () => {
    const sources: Source[] = [];
    for (const each of corpus.filter((each) => each.engine === engine)) {
      sources.push({ url: (await corpusDatabase(each)).url });
    }
    expect((await compare(await filesOf(sources)))[0]).toBeGreaterThan(0.99);
  });
}

test("the example schemas", async () => {
  const names = [
    "associations",
    "inheritance",
    "mixins",
    "polymorphic",
    "custom-types/schema",
    "own-code/schema",
  ];
  const files = await filesOf(names.map((name) => ({ yaml: join("schemas", `${name}.yaml`) })));
  expect((await compare(files))[0]).toBe(1);
  // Every user gets these, and one that oxfmt declined would have every run wait for prettier.
  const runtime = files.filter(({ path }) => path.includes("-runtime"));
  for (const options of [{}, ...configs, { printWidth: 140 }]) {
    expect(await expectSameBytes(runtime, options)).toBe(1);
  }
});

test("hostile text", async () => {
  const { url } = await hostileDatabase("postgres", hostileTables("postgres"));
  expect((await compare(await filesOf([{ url }])))[0]).toBeGreaterThan(0.5);
});

test("unions of every length, wherever a type can stand", async () => {
  const places = [
    (type: string) => `export type SomeName = ${type};`,
    (type: string) => `interface A { first: 1; someName?: ${type};\n/** Next. */\n next: 1 }`,
    (type: string) => `class A { declare someName: ${type}; other!: Opt<${type}> }`,
    (type: string) => `class A { @Column()\n someName: ${type} = "initial"; }`,
    (type: string) => `class A { someName: ${type} = { initial: [1, 2, 3] }; }`,
    (type: string) => `interface A { someName: (${type})[] | null; b: Opt & (${type}) }`,
    (type: string) => `function someName(first: ${type}, b: 1): ${type} { return 1; }`,
    (type: string) => `const someName = (): ${type} => value as ${type};`,
    (type: string) => `type SomeName = ColumnType<${type}, [${type}], never>;`,
    (type: string) => `const text = \`\n  | a\n  | b\n\`; type SomeName = ${type}; // Why.`,
  ];
  const member = fc.oneof(
    { weight: 8, arbitrary: fc.stringMatching(/^[a-z =|/]{1,22}$/).map((text) => `"${text}"`) },
    { weight: 3, arbitrary: fc.constantFrom("null", "Name<T>", '"größe"', '"日本語"', "{ a: 1 }") },
    { weight: 1, arbitrary: fc.constantFrom('"😀"', "{\na: 1 }", "\n// Why.\nName") },
  );
  const unions = fc.sample(fc.array(member, { minLength: 2, maxLength: 8 }), {
    seed: 1,
    numRuns: 600,
  });
  const files = unions.map((members, n) => ({
    path: `${n}.ts`,
    content: places[n % places.length](members.join(" | ")),
  }));
  expect(Math.min(...(await compare(files)))).toBeGreaterThan(0.7);
});

test.each([
  ["an arrow", `const NAME = (one, two) => one.length > 0 ? ${"b".repeat(30)} : two;`],
  ["a property", 'class A { declare [first]?: "NAME" | "b"; declare [second]?: 1; }'],
])("%s that ends at each column", async (_, text) => {
  const files = Array.from({ length: 110 }, (_, n) => ({
    path: `${n}.ts`,
    content: text.replace("NAME", "a".repeat(n + 1)),
  }));
  expect(Math.min(...(await compare(files)))).toBeGreaterThan(0.9);
});
