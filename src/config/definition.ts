// The definitions of what options.ts and config.ts give as types. `satisfies` keeps them in step.
import { z } from "zod";
import type { Hooks } from "../model/hooks";
import { dialectNames } from "../schema/types";
import { scalar, settings } from "../validation/building-blocks";
import { decorators, mixins, models, types } from "../validation/declarations";
import type { OutputConfig, ProjectConfig } from "./config";
import {
  targetNames,
  type MikroOrmOptions,
  type RowOptions,
  type TemplateOptions,
  type TypeOrmOptions,
} from "./target-options";

type Shape<Options> = Record<keyof Options, z.ZodType>;

const text = z.string();
const flag = z.boolean();
const names = z.array(scalar);
const path = text.min(1, "the path is empty.");
const dialect = z.enum(dialectNames);
const callback = z.custom((value) => typeof value === "function", "expected a function.");

const paths = z.union([path, z.array(path).min(1, "the list is empty.")]);
const source = z.union([
  settings({
    url: text,
    driverOptions: z.record(text, z.unknown()),
    yaml: paths,
    sql: paths,
    dialect,
    schema: z.unknown(),
  }),
  // Has a message of its own, because the usual one would repeat a password.
  text.refine(() => false, "say what this is, as in { url: … } or { yaml: … }."),
]);

const hooks = settings({
  classNameForTable: callback,
  moduleNameForTable: callback,
  propertyNameForColumn: callback,
  nameForScalarRelationship: callback,
  nameForCollectionRelationship: callback,
  resolveConflict: callback,
  generateRelationship: callback,
  reflectColumn: callback,
} satisfies Shape<Hooks>);

const rows = settings({
  camelCase: flag,
  bigint: z.enum(["string", "number", "bigint"]),
  decimal: z.enum(["string", "number"]),
  date: z.enum(["Date", "string"]),
  timestamp: z.enum(["Date", "string"]),
  json: z.enum(["parsed", "string"]),
  arrays: z.enum(["parsed", "string"]),
} satisfies Shape<RowOptions>);

const template = z.strictObject({
  template: path,
  output: path.optional(),
  per: z.enum(["entity", "model"]).optional(),
} satisfies Shape<TemplateOptions>);

const output = {
  target: z.union([z.enum(targetNames), callback]),
  out: path,
  dialect,
  schemas: names,
  include: names,
  exclude: names,
  naming: z.enum(["conventional", "preserve"]),
  hooks,
  models,
  mixins,
  types,
  infer: settings({ relations: flag, inheritance: flag }),
  baseClass: text,
  decorators,
  importExtension: z.enum([".js", ".ts", "none"]),
  header: z.union([text, z.literal(false)]),
  format: z.union([flag, z.literal("prettier")]),
  typeorm: settings({ synchronizeViews: flag, reconcile: flag } satisfies Shape<TypeOrmOptions>),
  mikroOrm: settings({ version: z.literal([6, 7]) } satisfies Shape<MikroOrmOptions>),
  kysely: rows,
  zod: rows,
  templates: z.array(template),
} satisfies Shape<OutputConfig>;

const project = {
  name: scalar,
  source,
  outputs: z.array(settings(output)).min(1, "the list is empty."),
  ...output,
} satisfies Shape<ProjectConfig>;

export const configDefinition = settings({
  projects: z.array(settings(project)).min(1, "the list is empty."),
  ...project,
});

export const optionsDefinition = settings({ source, cwd: text, ...output });
