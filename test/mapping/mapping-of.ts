import type { DialectName, GenerateOptions } from "../../src";
import { generateYaml } from "../helpers/models";

export const quiet = { importExtension: "", warn() {} } as const;

/** The Model of some YAML. The `yaml` target prints nothing with ts-morph, so this is quick. */
export async function modelOf(
  dialect: DialectName,
  text: string,
  options?: Partial<GenerateOptions>,
) {
  return (await generateYaml(`dialect: ${dialect}\n${text}`, { target: "yaml", ...options })).model;
}
