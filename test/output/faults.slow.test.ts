import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../src/output/check";
import { write } from "../../src/output/write";
import { repository, tempFolder } from "../helpers/folders";
import { execute } from "../helpers/project";
import { contentsOf, everythingIn, filesOf, manifest } from "./folder";

type Contents = Record<string, string>;

const first: Contents = { "a.ts": "a1", "b.ts": "b1", "old/c.ts": "c1" };
const second: Contents = { "a.ts": "a2", "b.ts": "b2", "new/d.ts": "d2" };
const third: Contents = { "a.ts": "a3", "e.ts": "e3" };

async function writtenFolder(contents = first) {
  const folder = tempFolder();
  await write(filesOf(contents), folder);
  return folder;
}

/** Node's arguments for a process that writes into its working directory, after `setUp`. */
function writer(contents: Contents, setUp = "") {
  const script = `
    const fs = require("node:fs");
    const { write } = require(${JSON.stringify(join(repository, "dist"))});
    ${setUp}
    write(${JSON.stringify(filesOf(contents))}, ".").catch((error) => {
      console.error(error.name + ": " + error.message);
      process.exitCode = 2;
    });`;
  return ["-e", script];
}

/** Runs `fault` in place of the process's change to the disk number `step`, halfway through a file. */
const atStep = (step: number, fault: string) => `
  let step = 0;
  for (const name of ["mkdirSync", "mkdtempSync", "writeFileSync", "renameSync", "rmSync", "rmdirSync"]) {
    const original = fs[name];
    fs[name] = (...args) => {
      if (++step === ${step}) {
        if (name === "writeFileSync") original(args[0], args[1].slice(0, 1));
        ${fault}
      }
      return original(...args);
    };
  }`;

async function expectRecovery(folder: string) {
  for (const [path, content] of Object.entries(contentsOf(folder))) {
    if (!path.startsWith(".codegen-run-")) expect([first[path], second[path]]).toContain(content);
  }
  await write(filesOf(third), folder);
  expect(contentsOf(folder)).toEqual(third);
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([manifest]);
}

test.each([
  ["a kill", 'process.kill(process.pid, "SIGKILL");'],
  ["a full disk", 'throw Object.assign(new Error("no space"), { code: "ENOSPC" });'],
])("after %s at any step, no file is half written and the next run completes", async (_, fault) => {
  let step = 1;
  for (; ; step++) {
    const folder = await writtenFolder();
    const { status, signal, stderr } = spawnSync(
      process.execPath,
      writer(second, atStep(step, fault)),
      {
        cwd: folder,
        encoding: "utf8",
      },
    );
    if (status === 0) break;
    if (!signal) expect(stderr).toMatch(/^CodegenError: .*because the disk is full/);
    await expectRecovery(folder);
  }
  expect(step).toBeGreaterThan(12);
});

const testOnUnix = process.platform === "win32" ? test.skip : test;

testOnUnix("a write that the system cuts short changes nothing", async () => {
  const folder = await writtenFolder();
  const before = everythingIn(folder);
  const args = writer(
    { ...second, "z.ts": "z".repeat(20_000) },
    'process.on("SIGXFSZ", () => {});',
  );
  const limited = ["-c", 'ulimit -f 8 && exec "$@"', "sh", process.execPath, ...args];
  expect((await execute("sh", limited, { cwd: folder })).stderr).toMatch(
    /^CodegenError: .*larger than/,
  );
  expect(everythingIn(folder)).toEqual(before);
});

describe("a read-only folder", () => {
  // Permissions do not bind root, so the writer gives root up.
  const asUser = "if (process.getuid() === 0) process.setuid(65534);";

  testOnUnix("is a clear error, unless there is nothing to change", async () => {
    const folder = await writtenFolder();
    const before = everythingIn(folder);
    chmodSync(folder, 0o555);
    const changed = await execute(process.execPath, writer(second, asUser), { cwd: folder });
    const same = await execute(process.execPath, writer(first, asUser), { cwd: folder });
    chmodSync(folder, 0o755);
    expect(changed.stderr).toMatch(/^CodegenError: .*because permission is denied/);
    expect(same).toMatchObject({ status: 0, stderr: "" });
    expect(everythingIn(folder)).toEqual(before);
  });

  testOnUnix("below the output folder leaves it fit for the next run", async () => {
    const folder = await writtenFolder();
    chmodSync(folder, 0o777);
    chmodSync(join(folder, "old"), 0o555);
    const { stderr } = await execute(process.execPath, writer(second, asUser), { cwd: folder });
    chmodSync(join(folder, "old"), 0o755);
    expect(stderr).toMatch(/permission is denied\.\n.*old\/c\.ts/);
    await expectRecovery(folder);
  });
});

describe("runs at once", () => {
  test("leave the whole output of one of them", async () => {
    const folder = tempFolder();
    const outputs = [1, 2, 3, 4].map((run) =>
      Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`${n * run}.ts`, `run ${run}`])),
    );
    const results = await Promise.all(
      outputs.map((output) => execute(process.execPath, writer(output), { cwd: folder })),
    );
    expect(results.map(({ stderr }) => stderr)).toEqual(["", "", "", ""]);
    expect(outputs).toContainEqual(contentsOf(folder));
    expect(await check(filesOf(contentsOf(folder)), folder)).toEqual([]);
  });

  test("wait for the one that is writing", async () => {
    const folder = await writtenFolder();
    const pause = 'fs.writeSync(1, "paused"); fs.readSync(0, Buffer.alloc(1));';
    const child = spawn(process.execPath, writer(second, atStep(4, pause)), { cwd: folder });
    await once(child.stdout, "data");
    const waiting = write(filesOf(third), folder);
    child.stdin.end("\n");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect((await waiting).removed).toEqual(["b.ts", "new/d.ts"]);
    expect(contentsOf(folder)).toEqual(third);
  });

  test("do not wait for another machine's run that has long been idle", async () => {
    const folder = await writtenFolder();
    const runFolder = join(folder, ".codegen-run-elsewhere-1-abcdef");
    mkdirSync(runFolder);
    utimesSync(runFolder, 1, 1);
    await expectRecovery(folder);
  });
});
