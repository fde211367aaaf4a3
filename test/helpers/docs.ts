import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./folders";

/** The fenced examples of one language in a page, such as `docs/yaml.md`, in order. */
export function codeBlocks(page: string, language: string) {
  const text = readFileSync(join(repository, page), "utf8");
  const blocks = [...text.matchAll(/^(`{3,})(\w*)[^\n]*\n([^]*?)^\1$/gm)];
  return blocks.filter((block) => block[2] === language).map((block) => block[3]);
}
