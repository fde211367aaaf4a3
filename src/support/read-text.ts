import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { CodegenError, codeOf, messageOf } from "./problems";

/** The one place that reads a user's text file. Errors name it by `path`, which starts at `cwd`. */
export function readText(path: string, cwd: string): string {
  try {
    return new TextDecoder().decode(readFileSync(resolve(cwd, path)));
  } catch (error) {
    const message = codeOf(error) === "ENOENT" ? "there is no such file." : messageOf(error);
    throw new CodegenError({ message, location: { file: path } }, { cause: error });
  }
}
