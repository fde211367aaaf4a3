// Past a limit the command ends with a message, also where memory is short.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../../src";
import { limits } from "../../../src/support/limits";
import { repository, tempFolder } from "../../helpers/folders";
import { execute } from "../../helpers/project";

const main = join(repository, "dist/cli/main.js");
const range = (length: number) => Array.from({ length }, (_, index) => index);
const tables = (count: number) =>
  `tables:\n${range(count)
    .map(
      (n) =>
        `  t${n}:\n    columns:\n      id: { type: int, primaryKey: true }\n${range(11)
          .map((c) => `      c${c}: text?\n`)
          .join("")}`,
    )
    .join("")}`;
const aliasBomb = `x-0: &a0 [a, a]\n${range(40)
  .map((n) => `x-${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`)
  .join("")}`;
const mixinBomb = `mixins:\n  m:\n    columns:\n${range(5000)
  .map((n) => `      c${n}: int\n`)
  .join("")}tables:\n${range(5000)
  .map((n) => `  t${n}: { mixins: m }\n`)
  .join("")}`;

function run(cwd: string, heapMegabytes?: number) {
  const cap = heapMegabytes ? [`--max-old-space-size=${heapMegabytes}`] : [];
  return execute(process.execPath, [...cap, main, "from-yaml", "s.yaml", "--target", "yaml"], {
    cwd,
  });
}

async function expectRefusal(cwd: string, message: RegExp, heapMegabytes?: number) {
  const { status, stderr } = await run(cwd, heapMegabytes);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
}

describe.each([undefined, 64])("with a heap of %s MB", (heap) => {
  test.each([
    ["nested lists", "[".repeat(1e6), /s\.yaml:1:65: this nests deeper than the limit of 64/],
    ["nested blocks", `${"- ".repeat(1e5)}a`, /nests deeper/],
    ["nesting behind a directive", `%YAML 1.2\n---\n${"[".repeat(2e4)}`, /nests deeper/],
    ["aliases that multiply", aliasBomb, /s\.yaml:\d+:\d+: with its aliases expanded/],
    ["mixins that multiply", mixinBomb, /more than the limit of 2 million columns/],
  ])("%s", (_, text, message) => expectRefusal(tempFolder({ "s.yaml": text }), message, heap));

  test("a huge file", async () => {
    const cwd = tempFolder({ "s.yaml": "" });
    truncateSync(join(cwd, "s.yaml"), limits.fileBytes + 1);
    await expectRefusal(cwd, /larger than the limit of 128 MiB/, heap);
  });
});

test.each([
  ["many tables", tables(10_000)],
  ["many tables behind a directive", `%YAML 1.2\n---\n${tables(10_000)}`],
  ["a long text", `x-a: ${"a".repeat(40e6)}`],
])("%s, which do not fit in 64 MB", (_, text) =>
  expectRefusal(
    tempFolder({ "s.yaml": text }),
    /too large for the memory[^]*max-old-space-size/,
    64,
  ),
);

test("what fits is not refused", async () => {
  expect(await run(tempFolder({ "s.yaml": tables(500) }), 64)).toMatchObject({ status: 0 });
});

test("an object that holds itself", async () => {
  const args: unknown[] = [];
  args.push(args, args);
  const schema = { models: { A: { decorators: [{ use: "a#b", args }] } } };
  await expect(generate({ source: { schema } })).rejects.toThrow(/nests deeper than 64/);
});
