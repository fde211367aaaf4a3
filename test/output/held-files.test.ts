// No Windows is at hand: the platform's name and its errors are simulated.
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { write } from "../../src/output/write";
import { tempFolder } from "../helpers/folders";
import { contentsOf, filesOf } from "./folder";

jest.mock("node:fs", () => {
  const fs = jest.requireActual("node:fs");
  return { ...fs, renameSync: jest.fn(fs.renameSync), rmSync: jest.fn(fs.rmSync) };
});
const fs = jest.requireActual("node:fs");
const { platform } = process;
const runOn = (value: string) => Object.defineProperty(process, "platform", { value });

afterEach(() => {
  runOn(platform);
  jest.mocked(renameSync).mockImplementation(fs.renameSync);
  jest.mocked(rmSync).mockImplementation(fs.rmSync);
});

/** Replaces one file and removes another, while each of them refuses that so many times. */
async function rewrite(system: string, code: string, times: number) {
  const folder = join(tempFolder(), "out");
  await write(filesOf({ "a.ts": "1\n", "b.ts": "1\n" }), folder);
  const refusals = new Map(["a.ts", "b.ts"].map((name) => [join(folder, name), 0]));
  const refuse = (path: unknown) => {
    const count = refusals.get(String(path));
    if (count === undefined || count === times) return;
    refusals.set(String(path), count + 1);
    throw Object.assign(new Error(code), { code });
  };
  jest.mocked(renameSync).mockImplementation((from, to) => (refuse(to), fs.renameSync(from, to)));
  jest.mocked(rmSync).mockImplementation((path, how) => (refuse(path), fs.rmSync(path, how)));
  runOn(system);
  await write(filesOf({ "a.ts": "2\n" }), folder);
  return contentsOf(folder);
}

test.each(["EPERM", "EBUSY", "EACCES"])("Windows gets another try after %s", async (code) => {
  expect(await rewrite("win32", code, 3)).toEqual({ "a.ts": "2\n" });
});

test("a file that stays held ends the run", async () => {
  await expect(rewrite("win32", "EPERM", Infinity)).rejects.toThrow("permission is denied");
});

test.each([
  ["linux", "EACCES"],
  ["win32", "ENOSPC"],
])("on %s, %s is final", async (system, code) => {
  await expect(rewrite(system, code, 1)).rejects.toThrow("cannot write the output");
});
