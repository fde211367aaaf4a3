import type { DialectName } from "../schema/types";

export const targetNames = [
  "classes",
  "typeorm",
  "mikro-orm",
  "kysely",
  "zod",
  "yaml",
  "sql",
  "mermaid",
  "template",
] as const;
export type TargetName = (typeof targetNames)[number];

/** The settings that targets read. A target's own are under its name. */
export interface TargetOptions {
  /** What YAML is meant for, or what `sql` writes. */
  readonly dialect?: DialectName;
  readonly typeorm?: TypeOrmOptions;
  readonly mikroOrm?: MikroOrmOptions;
  readonly kysely?: RowOptions;
  readonly zod?: RowOptions;
  readonly templates?: readonly TemplateOptions[];
}

export interface TypeOrmOptions {
  /**
   * Whether TypeORM creates and compares views. It knows only the views that it made itself, so
   * over an existing database it would propose to create each one again. Default: false.
   */
  readonly synchronizeViews?: boolean;
  /**
   * Which tables get `@Reconcile()`, which corrects how TypeORM reads them back: all (true) or none
   * (false). Default: those that TypeORM is known to misread.
   */
  readonly reconcile?: boolean;
}

export interface MikroOrmOptions {
  /**
   * The only major version that the code is for; 6 stands for 6.6. By default it is for 7, and
   * for 6.6 too unless `models` declares joined inheritance or a polymorphic link.
   */
  readonly version?: 6 | 7;
}

/** How the application's driver is set up. A key that is left out means the driver's default. */
export interface RowOptions {
  /** What a 64-bit integer arrives as. */
  readonly bigint?: "string" | "number" | "bigint";
  /** What a decimal arrives as. */
  readonly decimal?: "string" | "number";
  /** What a date without a time arrives as. */
  readonly date?: "Date" | "string";
  /** What a timestamp arrives as, with or without a time zone. */
  readonly timestamp?: "Date" | "string";
  /** Whether a JSON column arrives parsed, or as its text. */
  readonly json?: "parsed" | "string";
  /** Whether an array arrives as a list, where pg has a parser for it, or always as its text. */
  readonly arrays?: "parsed" | "string";

  /** Spells names as Kysely's `CamelCasePlugin` does. Default: as the database does. */
  readonly camelCase?: boolean;
}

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
