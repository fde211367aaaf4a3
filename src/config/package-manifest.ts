import { existsSync } from "node:fs";
import { join } from "node:path";
import { CodegenError, messageOf } from "../support/problems";
import { readText } from "../support/read-text";

export interface PackageManifest {
  readonly type?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** The package.json of a folder. Empty if it has none. */
export function readManifest(folder: string): PackageManifest {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return {};
  const text = readText(file, ".");
  try {
    return { ...JSON.parse(text) };
  } catch (error) {
    throw new CodegenError({ message: messageOf(error), location: { file } }, { cause: error });
  }
}
