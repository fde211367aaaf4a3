import { generate, type GenerateOptions } from "../../../src";
import { diagramsIn } from "./read-diagrams";

export async function draw(source: GenerateOptions["source"], options: object = {}) {
  const { files, model, warnings } = await generate({
    source,
    target: "mermaid",
    format: false,
    ...options,
  });
  expect(files.map(({ path }) => path)).toEqual(["schema.md"]);
  const { content } = files[0];
  const lines = content.split("\n").map((line) => line.trim());
  return { content, lines, model, warnings, diagrams: diagramsIn(content) };
}
