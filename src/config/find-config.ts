import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { CodegenError } from "../support/problems";

const codeExtensions = ["ts", "mts", "cts", "js", "mjs", "cjs"];
const dataExtensions = ["json", "yaml", "yml"];

export const configNames = [...codeExtensions, ...dataExtensions].map(
  (extension) => `codegen.config.${extension}`,
);

export function isCode(file: string): boolean {
  return codeExtensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`));
}

/** Parent folders are not searched: in a monorepo, their config is another package's. */
export function findConfig(folder: string): string | undefined {
  const [name, ...others] = configNames.filter((name) => existsSync(resolve(folder, name)));
  if (others.length > 0) {
    throw new CodegenError({
      message: `There is more than one config: ${[name, ...others].join(", ")}.`,
      hint: "Keep one, or choose with --config.",
    });
  }
  return name && resolve(folder, name);
}
