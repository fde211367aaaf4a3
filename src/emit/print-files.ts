import { headerAdder } from "./header";
import type { GeneratedFile, TargetFile } from "./statements";

export async function printFiles(
  files: readonly TargetFile[],
  header?: string | false,
): Promise<GeneratedFile[]> {
  // Loading ts-morph takes longer than most targets do.
  const printer = files.some((file) => "statements" in file) ? await import("./print") : undefined;
  const addHeader = headerAdder(header);
  return files.map(({ path, scaffold, ...body }) => {
    const text = "content" in body ? body.content : (printer?.printModule(body.statements) ?? "");
    if (scaffold) return { path, content: text, scaffold };
    return { path, content: addHeader(path, text) };
  });
}
