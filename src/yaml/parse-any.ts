import type { Pair, ParsedNode } from "yaml";
import { freeHeapBytes, outOfMemory } from "../support/limits";
import { CodegenError } from "../support/problems";
import { explainError } from "./explain-error";
import { loadYamlLibrary, type YamlLibrary } from "./library";
import type { Mapping, TreeBuilder } from "./tree-builder";

/** What the library's syntax tree takes for each word or punctuation mark. */
const bytesPerToken = 400;

interface Reader {
  readonly builder: TreeBuilder;
  readonly yaml: YamlLibrary;
}

/** Parses all of YAML, and explains what is not YAML. Gives one value for each document. */
export function parseAny(builder: TreeBuilder): unknown[] {
  checkMemory(builder);
  // The library's own search for duplicate keys takes quadratic time.
  const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false } as const;
  const yaml = loadYamlLibrary();
  const documents = yaml.parseAllDocuments(builder.text, options);
  const [error] = "empty" in documents ? documents.errors : documents.flatMap((doc) => doc.errors);
  // The errors after the first one mostly follow from it.
  if (error) explainError(error, builder);
  return documents.map((document) => readNode(document.contents, { builder, yaml }, 0));
}

function checkMemory({ text, file }: TreeBuilder): void {
  const token = /[^\s,:[\]{}-]+|\S|\n/g;
  for (let left = freeHeapBytes(); token.test(text); left -= bytesPerToken) {
    if (left < 0) throw new CodegenError({ ...outOfMemory, location: { file } });
  }
}

function readNode(node: ParsedNode | null, reader: Reader, depth: number): unknown {
  const { builder, yaml } = reader;
  if (!node) return builder.scalar("", true);
  if (yaml.isAlias(node)) return builder.alias(node.source, node.range[0]);
  if (node.tag && !node.tag.startsWith("tag:yaml.org,2002:")) {
    builder.report(
      node.range[0],
      "tags have no meaning here.",
      "Put text that starts with ! in quotes.",
    );
  }
  const read = (): unknown => readContent(node, reader, depth);
  return node.anchor ? builder.anchor(node.anchor, read) : read();
}

function readContent(node: ParsedNode, reader: Reader, depth: number): unknown {
  const { builder, yaml } = reader;
  if (yaml.isScalar(node)) {
    const isBare = node.tag ? /:(int|float|bool|null)$/.test(node.tag) : node.type === "PLAIN";
    return builder.scalar(node.source, isBare);
  }
  builder.checkDepth(depth + 1, node.range[0]);
  if (yaml.isMap(node)) {
    const mapping: Mapping = new Map();
    for (const pair of node.items) readPair(pair, mapping, reader, depth + 1);
    return mapping;
  }
  const list: unknown[] = [];
  for (const item of yaml.isSeq(node) ? node.items : []) {
    if (!("range" in item)) builder.refuse(node.range[0], "!!omap and !!pairs are not supported.");
    builder.push(list, readNode(item, reader, depth + 1), item.range[0]);
  }
  return list;
}

function readPair(
  { key, value }: Pair<ParsedNode, ParsedNode | null>,
  mapping: Mapping,
  reader: Reader,
  depth: number,
): void {
  const { builder, yaml } = reader;
  const [keyAt] = key.range;
  const name = yaml.isScalar(key) && !key.anchor ? key.source : readNode(key, reader, depth);
  if (typeof name !== "string") {
    return builder.refuse(
      keyAt,
      "a key must be text.",
      "Put a key that starts with [ or { in quotes.",
    );
  }
  const content = readNode(value, reader, depth);
  if (name === "<<" && yaml.isScalar(key) && key.type === "PLAIN")
    builder.merge(mapping, content, keyAt);
  else builder.set(mapping, name, content, keyAt, value?.range[0] ?? keyAt);
}
