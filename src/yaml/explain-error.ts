import type { YAMLError } from "yaml";
import type { TreeBuilder } from "./tree-builder";

/** What pasting and merging leave in a file. The library sees only what follows from it. */
const leftovers = [
  [/^<{7} /m, "the file has an unresolved merge conflict."],
  [/^```/m, "this is a Markdown fence, which is no part of YAML or JSON."],
  [/(?<=^ {0,200}|[:-])\u00A0/m, "this is a no-break space, where YAML needs a plain one."],
] as const;

export function explainError(error: YAMLError, builder: TreeBuilder): never {
  const { code, message, pos } = error;
  const [offset] = pos;
  const { text } = builder;
  for (const [pattern, cause] of leftovers) {
    const found = text.search(pattern);
    if (found >= 0) builder.refuse(found, cause);
  }
  if (code === "RESOURCE_EXHAUSTION") builder.checkDepth(Infinity, offset);
  const start = text.lastIndexOf("\n", offset) + 1;
  if (code === "TAB_AS_INDENT" || /^ *\t/.test(text.slice(start, start + 200))) {
    builder.refuse(offset, "this line is indented with a tab.", "YAML allows only spaces there.");
  }
  const hint =
    code === "BLOCK_AS_IMPLICIT_KEY"
      ? "Check the indentation of the next line, and put text that holds a colon in quotes."
      : undefined;
  builder.refuse(offset, `invalid YAML or JSON: ${message.replace(/\p{Cc}/gu, " ")}.`, hint);
}
