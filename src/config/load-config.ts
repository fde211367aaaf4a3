import type { Locator } from "../support/problems";
import { readText } from "../support/read-text";
import type { Document } from "../yaml/syntax/read-documents";
import { checkConfig } from "./check-options";
import type { Config } from "./config";
import { configDefinition } from "./definition";
import { isCode } from "./find-config";
import { locateInCode } from "./locate-in-code";

export interface LoadedConfig {
  readonly config: Config;
  readonly locate: Locator;
}

export async function loadConfig(file: string): Promise<LoadedConfig> {
  const { value, locate } = await (isCode(file) ? runCode(file) : readData(file));
  return { config: checkConfig(value, locate), locate };
}

async function runCode(file: string): Promise<Document> {
  const text = readText(file, ".");
  const { importConfig } = await import("./import-config");
  return { value: await importConfig(file, text), locate: locateInCode(file, text) };
}

async function readData(file: string): Promise<Document> {
  const { readDocument, withoutAnchorHolders } = await import("../yaml/syntax/read-documents");
  const document = readDocument(file, ".");
  const value = withoutAnchorHolders(document, Object.keys(configDefinition.shape));
  return { value, locate: document.locate };
}
