export interface TemplateOptions {
  /** The path of a Handlebars file. */
  readonly template: string;
  /**
   * The path to write inside the output folder, itself a template: `{{entity.module}}.repo.ts`.
   * Default: the template's file name without `.hbs`, after the entity's module if it has one.
   */
  readonly output?: string;
  /** Renders once for each entity, which is the default, or once for the whole model. */
  readonly per?: "entity" | "model";
}
