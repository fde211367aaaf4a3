import type { ModelOptions } from "../model/options";
import type { TableFilter } from "../schema/filter";
import type { DialectName } from "../schema/types";
import type { TargetFunction } from "../targets/target";
import type { TargetName, TargetOptions } from "./target-options";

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

type Paths = string | readonly string[];

export type Source =
  | {
      /** A connection string, or the path of a SQLite file. */
      readonly url: string;
      /** Passed to the driver over what `url` says, such as `ssl`. */
      readonly driverOptions?: Readonly<Record<string, unknown>>;
    }
  | { readonly yaml: Paths }
  | { readonly sql: Paths; readonly dialect?: DialectName }
  | { readonly schema: object };

export interface GenerateOptions extends OutputOptions {
  readonly source: Source;
}
