import type { Locator } from "../support/problems";
import { readText } from "../support/read-text";
import type { Config } from "./config";
import { isCode } from "./find-config";
import { locateInCode } from "./locate-in-code";

export interface LoadedConfig {
  readonly config: Config;
  readonly locate: Locator;
}

export async function loadConfig(file: string): Promise<LoadedConfig> {
  const text = readText(file, ".");
  if (!isCode(file))
    return { config: (await import("yaml")).parse(text), locate: () => ({ file }) };
  const { importConfig } = await import("./import-config");
  return { config: (await importConfig(file, text)) as Config, locate: locateInCode(file, text) };
}
