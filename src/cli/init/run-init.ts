import { existsSync, writeFileSync } from "node:fs";
import { findConfig } from "../../config/find-config";
import { stringLiteral } from "../../emit/literals";
import { CodegenError } from "../../support/problems";
import { exitStatus, type ExitStatus } from "../invocation";
import { shownPath } from "../report";
import type { Terminal } from "../terminal";
import { surveyProject, type Survey } from "./survey";

const starterFile = "schema.yaml";
const starterSchema = `# yaml-language-server: $schema=./node_modules/entity-codegen/schemas/schema.json
tables:
  author:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(120)

  book:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      author_id: { references: author.id }
      title: varchar(200)
      subtitle: text?
`;

export async function runInit(terminal: Terminal): Promise<ExitStatus> {
  const existing = findConfig(".");
  if (existing) {
    throw new CodegenError({
      message: `${shownPath(existing)} exists already, and was left as it is.`,
      hint: "Run it with `codegen generate`.",
    });
  }
  const create = (file: string, content: string): void => {
    writeFileSync(file, content, { flag: "wx" });
    terminal.print(`Wrote ${file}`);
  };
  const survey = await surveyProject();
  if (!survey.source && !existsSync(starterFile)) create(starterFile, starterSchema);
  create(`codegen.config.${survey.extension}`, configText(survey));
  terminal.print("Next, run: codegen generate");
  return exitStatus.done;
}

function configText(survey: Survey): string {
  const { source = { yaml: starterFile }, target, isMikroOrm6, out, extension } = survey;
  const entries = Object.entries(source).map(([key, value]) => `${key}: ${stringLiteral(value)}`);
  const settings = [
    ...("url" in source && source.url?.startsWith("$")
      ? ["// From the environment, or from .env."]
      : []),
    `source: { ${entries.join(", ")} },`,
    `target: ${stringLiteral(target)},`,
    ...(target === "mikro-orm" && isMikroOrm6 ? ["mikroOrm: { version: 6 },"] : []),
    `out: ${stringLiteral(out)},`,
  ];
  const call = ["defineConfig({", ...settings.map((line) => `  ${line}`), "});"].join("\n");
  return extension === "cjs"
    ? `const { defineConfig } = require("entity-codegen");\n\nmodule.exports = ${call}\n`
    : `import { defineConfig } from "entity-codegen";\n\nexport default ${call}\n`;
}
