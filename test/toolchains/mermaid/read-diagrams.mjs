// Parses the diagrams in a JSON file with Mermaid, and prints the tables and lines that it found.
import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";

globalThis.window = new JSDOM("").window;
globalThis.document = globalThis.window.document;
const { default: mermaid } = await import("mermaid");

// Mermaid keeps `#35;` in this form until it has drawn the diagram.
const decode = (text) => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));

const results = [];
for (const text of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  const tables = [...db.getEntities().values()].map(({ label, attributes }) => ({
    name: decode(label),
    columns: attributes.map(({ name, comment }) => decode(comment) || name),
  }));
  results.push({ tables, labels: db.getRelationships().map(({ roleA }) => decode(roleA)) });
}
console.log(JSON.stringify(results));
