import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { check } from "../../src/output/check";
import { hashOf } from "../../src/output/manifest";
import { write } from "../../src/output/write";
import { tempFolder, writeFiles } from "../helpers/folders";
import { contentsOf, everythingIn, filesOf, manifest } from "./folder";

const first = { "a.ts": "a\n1\n", "b.ts": "b\n", "sales/eu/c.ts": "c\n" };
const second = { "a.ts": "a\n2\n", "b.ts": "b\n", "d.ts": "d\n" };

async function writtenFolder(contents: Record<string, string> = first) {
  const folder = join(tempFolder(), "out");
  await write(filesOf(contents), folder);
  return folder;
}

async function expectRefusal(
  folder: string,
  contents: Record<string, string>,
  message: RegExp,
  force = false,
) {
  const before = everythingIn(join(folder, ".."));
  await expect(write(filesOf(contents), folder, { force })).rejects.toThrow(message);
  expect(everythingIn(join(folder, ".."))).toEqual(before);
}

describe("write", () => {
  test("changes only what differs, and removes stale files with their empty folders", async () => {
    const folder = await writtenFolder();
    writeFiles(folder, { "notes.md": "mine" });
    const { ino, mtimeMs } = statSync(join(folder, "b.ts"));
    expect(await write(filesOf(second), folder)).toEqual({
      written: ["a.ts", "d.ts"],
      unchanged: ["b.ts"],
      removed: ["sales/eu/c.ts"],
    });
    expect(contentsOf(folder)).toEqual({ ...second, "notes.md": "mine" });
    expect(readdirSync(folder)).not.toContain("sales");
    expect(statSync(join(folder, "b.ts"))).toMatchObject({ ino, mtimeMs });
  });

  test("touches nothing when nothing differs", async () => {
    const folder = await writtenFolder();
    const times = () => [folder, join(folder, manifest)].map((path) => statSync(path).mtimeMs);
    const before = times();
    expect((await write(filesOf(first), folder)).unchanged).toEqual(Object.keys(first));
    expect(times()).toEqual(before);
  });

  test.each([
    ["overwrite an edited file", "a.ts", /a\.ts: this file was edited by hand[^]*--force/],
    ["remove an edited file", "sales/eu/c.ts", /c\.ts: this file was edited by hand/],
    ["overwrite a foreign file", "d.ts", /d\.ts: this file is not in \.codegen-manifest/],
  ])("does not %s without force", async (_, path, message) => {
    const folder = await writtenFolder();
    writeFiles(folder, { [path]: "mine" });
    await expectRefusal(folder, second, message);
    await write(filesOf(second), folder, { force: true });
    expect(contentsOf(folder)).toEqual(second);
  });

  test("takes changed line ends for no edit", async () => {
    const folder = await writtenFolder();
    for (const [path, text] of Object.entries(everythingIn(folder))) {
      writeFiles(folder, { [path]: text.replaceAll("\n", "\r\n") });
    }
    expect(await check(filesOf(first), folder)).toEqual([]);
    expect((await write(filesOf(second), folder)).unchanged).toEqual(["b.ts"]);
    expect((await write(filesOf(second), folder, { force: true })).written).toEqual(["b.ts"]);
  });

  test("restores a deleted file, and adopts equal files after the manifest is lost", async () => {
    const folder = await writtenFolder();
    for (const path of ["a.ts", manifest]) rmSync(join(folder, path));
    expect((await write(filesOf(first), folder)).written).toEqual(["a.ts"]);
    await write(filesOf(second), folder);
    expect(contentsOf(folder)).toEqual(second);
  });

  test("renames a file whose name changes only in case", async () => {
    const folder = await writtenFolder({ "Order.ts": "a" });
    await write(filesOf({ "order.ts": "a" }), folder);
    expect(contentsOf(folder)).toEqual({ "order.ts": "a" });
  });

  test("writes a scaffold once, inside or outside, and never removes it", async () => {
    const folder = await writtenFolder({ "own.ts": "generated" });
    const scaffolds = filesOf({
      "../models/a.ts": "start",
      "new.ts": "start",
      "own.ts": "start",
    }).map((file) => ({ ...file, scaffold: true as const }));
    expect((await check(scaffolds, folder)).map(({ kind }) => kind)).toEqual([
      "missing",
      "missing",
    ]);
    expect((await write(scaffolds, folder)).written).toEqual(["../models/a.ts", "new.ts"]);
    writeFiles(folder, { "../models/a.ts": "mine" });
    expect((await write(scaffolds, folder, { force: true })).written).toEqual([]);
    await write([], folder, { force: true });
    expect(contentsOf(folder)).toEqual({ "new.ts": "start", "own.ts": "generated" });
    expect(everythingIn(join(folder, "../models"))).toEqual({ "a.ts": "mine" });
  });
});

describe("paths", () => {
  test.each([
    ["../x.ts", /outside the output folder/],
    ["a/../../x.ts", /outside the output folder/],
    [join(tempFolder(), "x.ts"), /outside the output folder/],
    ["..\\x.ts", /character/],
    ["c:x.ts", /character/],
    ["x\n.ts", /character/],
    ["x\u2028.ts", /character/],
    ["", /empty name/],
    ["x./y.ts", /ends in a dot/],
    ["CON.ts", /reserved/],
    [".git/config", /reserved/],
    [manifest, /reserved/],
    [`${"é".repeat(127)}.ts`, /over 255 bytes/],
    ["A.ts", /"a\.ts" and "A\.ts" are one path/],
    ["Sales/d.ts", /"sales" and "Sales" are one path/],
    ["a.ts/x.ts", /generated twice/],
  ])("number %# is refused, even with force", async (path, message) => {
    await expectRefusal(await writtenFolder(), { ...first, [path]: "x" }, message, true);
  });

  test("may be as odd as file systems allow", async () => {
    const odd = { "__proto__/constructor": "a", [`${"é".repeat(126)}.ts`]: "b", "# =.ts": "c" };
    const folder = await writtenFolder(odd);
    expect(contentsOf(folder)).toEqual(odd);
    expect((await write([], folder)).removed).toHaveLength(3);
  });

  test("that a folder is in the way of are refused", async () => {
    const folder = await writtenFolder();
    mkdirSync(join(folder, "d.ts"));
    await expectRefusal(folder, second, /d\.ts: this is in the way/, true);
  });
});

describe("a symbolic link", () => {
  test("to a folder is not followed, to write or to remove", async () => {
    const folder = await writtenFolder();
    const outside = tempFolder({ "eu/c.ts": "c\n" });
    rmSync(join(folder, "sales"), { recursive: true });
    symlinkSync(outside, join(folder, "sales"));
    await expectRefusal(folder, { "sales/x.ts": "x" }, /sales: this is a symbolic link/, true);
    await write(filesOf(second), folder, { force: true });
    expect(everythingIn(outside)).toEqual({ "eu/c.ts": "c\n" });
  });

  test("to a file is replaced with force, and its target is left alone", async () => {
    const folder = await writtenFolder();
    const outside = tempFolder({ mine: "mine" });
    for (const path of ["a.ts", manifest]) {
      rmSync(join(folder, path));
      symlinkSync(join(outside, "mine"), join(folder, path));
    }
    await expectRefusal(folder, second, /a\.ts: this is a symbolic link/);
    await write(filesOf(second), folder, { force: true });
    expect(contentsOf(folder)).toMatchObject(second);
    expect(everythingIn(outside)).toEqual({ mine: "mine" });
  });

  test("may be the output folder itself", async () => {
    const [folder, link] = [await writtenFolder(), join(tempFolder(), "link")];
    symlinkSync(folder, link);
    await write(filesOf(second), link);
    expect(contentsOf(folder)).toEqual(second);
  });
});

describe("the manifest", () => {
  test.each([
    [`${hashOf("mine")} ../mine`, /manifest:9: the path "\.\.\/mine" is outside/],
    ["nonsense", /manifest:9: this line is not a hash and a path/],
    ["version 2", /has version 2[^]*Upgrade/],
  ])("is not trusted with the line %s", async (line, message) => {
    const folder = await writtenFolder();
    writeFiles(folder, { "../mine": "mine" });
    appendFileSync(join(folder, manifest), `${line}\n`);
    await expectRefusal(folder, first, message);
    await write(filesOf(first), folder, { force: true });
    expect(existsSync(join(folder, "../mine"))).toBe(true);
    expect(await check(filesOf(first), folder)).toEqual([]);
  });

  /** Merges the manifests of two branches with Git, into the folder of `ours`. */
  async function merge(ours: Record<string, string>, theirs: Record<string, string>) {
    const folders = await Promise.all([ours, first, theirs].map((side) => writtenFolder(side)));
    const { status } = spawnSync("git", [
      "merge-file",
      "--diff3",
      ...folders.map((f) => join(f, manifest)),
    ]);
    return { folder: folders[0], conflicts: status };
  }

  test("merges cleanly when branches change neighbouring files", async () => {
    const { folder, conflicts } = await merge({ ...first, "a.ts": "x" }, { ...first, "b.ts": "y" });
    writeFiles(folder, { "b.ts": "y" });
    expect(conflicts).toBe(0);
    expect(await check(filesOf({ ...first, "a.ts": "x", "b.ts": "y" }), folder)).toEqual([]);
  });

  test("is recovered from a merge conflict, whichever side's file was kept", async () => {
    const { folder, conflicts } = await merge({ ...first, "a.ts": "x" }, { ...first, "a.ts": "y" });
    expect(conflicts).toBe(1);
    expect(await check(filesOf({ ...first, "a.ts": "x" }), folder)).toMatchObject([
      { path: manifest },
    ]);
    writeFiles(folder, { "a.ts": "x and y" });
    await expectRefusal(folder, second, /a\.ts: this file was edited by a merge or by hand/);
    writeFiles(folder, { "a.ts": "y" });
    await write(filesOf(second), folder);
    expect(everythingIn(folder)).toEqual(everythingIn(await writtenFolder(second)));
  });
});

describe("check", () => {
  test("shows changed, missing and stale files, and writes nothing", async () => {
    const folder = await writtenFolder();
    const before = everythingIn(folder);
    expect(await check(filesOf(second), folder)).toEqual([
      { path: "a.ts", kind: "changed", needsForce: false, diff: "@@ -1,2 +1,2 @@\n a\n-1\n+2" },
      { path: "d.ts", kind: "missing", needsForce: false, diff: "@@ -0,0 +1,1 @@\n+d" },
      { path: "sales/eu/c.ts", kind: "stale", needsForce: false, diff: "@@ -1,1 +0,0 @@\n-c" },
    ]);
    expect(everythingIn(folder)).toEqual(before);
  });

  test("tells which differences need force", async () => {
    const folder = await writtenFolder();
    const forced = async () =>
      (await check(filesOf(second), folder)).filter((d) => d.needsForce).map((d) => d.path);
    writeFiles(folder, { "sales/eu/c.ts": "mine" });
    expect(await forced()).toEqual(["sales/eu/c.ts"]);
    appendFileSync(join(folder, manifest), "nonsense\n");
    expect(await forced()).toEqual(["a.ts", "d.ts", "sales/eu/c.ts"]);
  });

  test("does not create a missing folder", async () => {
    const folder = join(tempFolder(), "out");
    expect(await check(filesOf(first), folder)).toHaveLength(3);
    expect(existsSync(folder)).toBe(false);
  });

  test("starts the diff of a wholly changed file at its first difference", async () => {
    const text = (word: string) => `same\n${`${word}\n`.repeat(5000)}`;
    const [{ diff }] = await check(
      filesOf({ a: text("new") }),
      await writtenFolder({ a: text("old") }),
    );
    expect(diff).toMatch(/^@@ -2,5000 \+2,5000 @@\n-old\n/);
  });
});
