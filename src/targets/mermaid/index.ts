import { keyOf } from "../../schema/names";
import { groupBy, sortBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { Target } from "../target";
import { diagramOf } from "./diagram";
import { linksByTable } from "./links";
import { escapeMarkdown } from "./text";

// Mermaid's default `maxTextSize`. Past it, a page shows an error in place of the diagram.
const maxTextSize = 50_000;
const advice = "Narrow it with `--include` or `--exclude`, or draw one output for each area.";

export const mermaid: Target = {
  shownNames: [],
  render(model, { warn }) {
    const links = linksByTable(model);
    const tables = sortBy(model.rows, ({ table }) => keyOf(table)).map((row) => ({
      row,
      links: links.get(keyOf(row.table)) ?? [],
    }));
    const bySchema = groupBy(tables, ({ row }) => row.table.schema);
    const blocks = [...bySchema].flatMap(([schema, members]) => {
      const diagram = diagramOf(members);
      const heading = bySchema.size > 1 ? [`## ${escapeMarkdown(schema || "Default schema")}`] : [];
      const fenced = `\`\`\`mermaid\n${diagram}\n\`\`\``;
      if (diagram.length < maxTextSize) return [...heading, fenced];

      const fault = `has ${diagram.length} characters, and Mermaid renders at most ${maxTextSize}`;
      const whose = bySchema.size > 1 ? ` of the schema ${quoted(schema)}` : "";
      warn("diagram-too-large", `The diagram${whose} ${fault}. ${advice}`);
      return [...heading, `> This diagram ${fault}. ${advice}`, fenced];
    });
    return [{ path: "schema.md", content: `${["# Schema", ...blocks].join("\n\n")}\n` }];
  },
};
