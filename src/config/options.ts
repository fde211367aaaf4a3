import type { ModelOptions } from "../model/options";
import type { TableFilter } from "../schema/filter";
import type { Source } from "../sources/source";
import type { TargetOptions } from "../targets/options";
import type { TargetName } from "../targets/registry";
import type { TargetFunction } from "../targets/target";

/** Everything that decides one output folder, given a source. */
export interface OutputOptions extends TableFilter, ModelOptions, TargetOptions {
  /** Default: `classes`. */
  readonly target?: TargetName | TargetFunction;
  /** Where the files will go, which decides import paths and the prettier config. Default: `generated`. */
  readonly out?: string;
  /** Where relative paths start. Default: the working directory. */
  readonly cwd?: string;
  /** What ends a relative import. */
  readonly importExtension?: ".js" | ".ts" | "none";
  /** The comment at the top of each TypeScript file, or `false` for none. */
  readonly header?: string | false;
  /** `"prettier"` turns the faster formatter off, which changes no byte. `false` formats nothing. */
  readonly format?: boolean | "prettier";
}

export interface GenerateOptions extends OutputOptions {
  readonly source: Source;
}
