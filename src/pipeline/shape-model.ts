import { settlePlace } from "../config/settle-output";
import { buildModel } from "../model/build-model";
import type { ModelDeclarations } from "../model/declarations";
import type { Model } from "../model/types";
import { filterSchema, isNamedSchema } from "../schema/filter";
import { defaultSchemaOf, qualifiedName } from "../schema/names";
import type { LoadedSource } from "../sources/source";
import { own } from "../support/collections";
import {
  CodegenError,
  collectWarnings,
  type KeyPath,
  type Locator,
  type Warning,
} from "../support/problems";
import type { Target } from "../targets/target";
import type { Job } from "./job";
import { UserFiles } from "./user-files";

export interface ShapedModel {
  readonly model: Model;
  readonly warnings: readonly Warning[];
  readonly usesUserFiles: boolean;
}

/** Filters a source and builds its Model, with `models` from the options over the source's own. */
export function shapeModel(
  source: LoadedSource,
  { options, locate: locateOption }: Job,
  { hasJoinedInheritance, shownNames }: Omit<Target, "render">,
): ShapedModel {
  const { warnings, warn } = collectWarnings();
  const schema = filterSchema(source.schema, options, warn);
  if (schema.tables.length === 0) {
    const isFiltered = source.schema.tables.length > 0 || Boolean(options.schemas?.length);
    throw new CodegenError({
      message: isFiltered ? "No table is left after filtering." : "The source has no tables.",
      hint: `Nothing was written or removed. Check ${isFiltered ? "--schema, --include and --exclude" : "that it is the right one"}.`,
    });
  }
  const kept = new Set(schema.tables);
  const filteredOut = source.schema.tables.filter((table) => !kept.has(table));
  const { schemas = [] } = options;
  const locate: Locator = (path) =>
    holds(options, path) ? locateOption?.(path) : source.locate?.(path);
  const files = new UserFiles(settlePlace(options), locate);
  const model = buildModel(
    schema,
    { ...options, models: mergeModels(source.models ?? {}, options.models ?? {}) },
    {
      files,
      warn,
      locate,
      joinedInheritance: hasJoinedInheritance?.(options) ?? true,
      shownNames,
      omittedTables: [...(source.omittedTables ?? []), ...filteredOut.map(qualifiedName)],
      // MySQL and Oracle read only the connection's schema unless asked for more.
      wasRead: ({ schema: name }) =>
        schemas.length > 0
          ? isNamedSchema(name, schemas, schema.dialect)
          : name === "" || defaultSchemaOf(schema.dialect) !== "",
    },
  );
  return { model, warnings: [...source.warnings, ...warnings], usesUserFiles: files.wereUsed };
}

/** Whether the options have the setting that a path leads into, such as `models.Order.fields.id`. */
function holds(options: object, path: KeyPath): boolean {
  const depth = path[0] !== "models" ? 1 : path[2] === "fields" || path[2] === "relations" ? 4 : 3;
  const step = (value: unknown, key: string | number): unknown =>
    typeof value === "object" && value !== null
      ? own(value as Record<string, unknown>, String(key))
      : undefined;
  return path.slice(0, depth).reduce(step, options) !== undefined;
}

function mergeModels(base: ModelDeclarations, over: ModelDeclarations): ModelDeclarations {
  const merged = Object.entries(over).map(([name, declaration]) => {
    const below = own(base, name);
    if (!below || !declaration) return [name, declaration] as const;
    const fields = { ...below.fields, ...declaration.fields };
    const relations = { ...below.relations, ...declaration.relations };
    return [name, { ...below, ...declaration, fields, relations }] as const;
  });
  return { ...base, ...Object.fromEntries(merged) };
}
