import { basename, posix } from "node:path";
import type { TemplateOptions } from "../../config/target-options";
import type { GeneratedFile } from "../../emit/statements";
import { CodegenError, quoted } from "../../support/problems";
import type { Target, TargetContext } from "../target";
import { compileTemplate } from "./compile";
import { templateEntities } from "./template-data";

export const template: Target = {
  render(model, context) {
    const { templates = [] } = context.options;
    if (templates.length === 0) {
      throw new CodegenError({
        message: "The template target has no template to render.",
        hint: 'Name one in the config: templates: [{ template: "repository.ts.hbs" }].',
      });
    }
    const entities = templateEntities(model, context);
    const data = { model: { ...model, entities }, importExtension: context.importExtension };
    return templates.flatMap((options) => {
      const render = fileRenderer(options, context);
      const files =
        options.per === "model"
          ? [render(data)]
          : entities.map((entity) => render({ ...data, entity }, entity.className));
      // So that a template can skip an entity.
      const kept = files.filter(({ content }) => content.trim() !== "");
      refuseSharedPath(kept, options);
      return kept;
    });
  },
};

function fileRenderer(
  { template: file, output, per }: TemplateOptions,
  { userFile }: TargetContext,
): (data: object, subject?: string) => GeneratedFile {
  const content = compileTemplate(userFile(file), (line, column) => ({ file, line, column }));
  const name = basename(file).replace(/\.(hbs|handlebars)$/, "");
  const pattern = output ?? (per === "model" ? name : `{{entity.module}}.${name}`);
  const path = compileTemplate(pattern, () => ({ file: `${file}, output ${quoted(pattern)}` }));
  return (data, subject) => ({
    path: posix.normalize(path(data, subject)),
    content: content(data, subject),
  });
}

function refuseSharedPath(
  files: readonly GeneratedFile[],
  { template: file }: TemplateOptions,
): void {
  const seen = new Set<string>();
  for (const { path } of files) {
    if (seen.has(path)) {
      throw new CodegenError({
        message: `several entities are rendered to ${quoted(path)}.`,
        hint: 'Put {{entity.module}} in its `output`, or set `per: "model"`.',
        location: { file },
      });
    }
    seen.add(path);
  }
}
