import type { Locator } from "../support/problems";
import { readText } from "../support/read-text";
import type { Document } from "../yaml/read-documents";
import { checkConfig } from "./check-options";
import type { Config } from "./config";
import { configDefinition } from "./definition";
import { isCode } from "./find-config";
import { locateInCode } from "./locate-in-code";

export interface LoadedConfig {
  readonly config: Config;
  readonly locate: Locator;
}

/** `api` is what a config that is code gets when it imports this package. */
export async function loadConfig(file: string, api: object): Promise<LoadedConfig> {
  const { value, locate } = await (isCode(file) ? runCode(file, api) : readData(file));
  return { config: checkConfig(value, locate), locate };
}

async function runCode(file: string, api: object): Promise<Document> {
  const text = readText(file, ".");
  const { importConfig } = await import("./import-config");
  return { value: await importConfig(file, text, api), locate: locateInCode(file, text) };
}

async function readData(file: string): Promise<Document> {
  const { readDocument, withoutAnchorHolders } = await import("../yaml/read-documents");
  const document = readDocument(file, ".");
  const value = withoutAnchorHolders(document, Object.keys(configDefinition.shape));
  return { value, locate: document.locate };
}
