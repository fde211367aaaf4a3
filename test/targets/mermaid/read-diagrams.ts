import { join } from "node:path";
import { repository, tempFolder } from "../../helpers/folders";
import { execute } from "../../helpers/project";

export interface Diagram {
  tables: { name: string; columns: string[] }[];
  labels: string[];
}

export const diagramsIn = (markdown: string) =>
  [...markdown.matchAll(/^```mermaid\n([^]*?)^```/gm)].map(([, text]) => text);

/** What Mermaid's own parser finds in each diagram. */
export async function readDiagrams(texts: string[]): Promise<Diagram[]> {
  const folder = tempFolder({ "diagrams.json": JSON.stringify(texts) });
  const { status, stdout, stderr } = await execute(process.execPath, [
    join(repository, "test/toolchains/mermaid/read-diagrams.mjs"),
    join(folder, "diagrams.json"),
  ]);
  if (status !== 0) throw new Error(stderr.slice(0, 3000));
  return JSON.parse(stdout);
}
