import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const repository = join(__dirname, "../..");
export const run = process.env.CODEGEN_TEST_RUN!;

/** A name for a database, which the end of the run drops. */
export const uniqueName = () => `codegen_${run}_${randomBytes(4).toString("hex")}`;

/** Outside the checkout. The end of the run removes it. */
export const runFolder = join(tmpdir(), `codegen-${run}`);

export function newFolderIn(parent: string) {
  mkdirSync(parent, { recursive: true });
  return realpathSync(mkdtempSync(join(parent, "t")));
}

/** A folder outside the checkout, which the end of the run removes. */
export function tempFolder(files: Record<string, string | Buffer> = {}) {
  const folder = newFolderIn(runFolder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
