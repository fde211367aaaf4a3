import type { OutputOptions, Source } from "../config/options";
import type { GeneratedFile } from "../emit/statements";
import type { Model } from "../model/types";
import type { Locator, Warning } from "../support/problems";

/** One source, and one folder to make of it. */
export interface Job {
  /** A function, because a variable that is not set must fail only the project that needs it. */
  readonly source: () => Source;
  /** Where the source's paths start. */
  readonly sourceFolder: string;
  readonly options: OutputOptions;
  /** Finds the options in the config file that they came from. */
  readonly locate?: Locator;
}

export interface Output {
  /** Sorted by path. */
  readonly files: GeneratedFile[];
  readonly warnings: Warning[];
  /** Absent if the cache had the whole output. */
  readonly model?: Model;
  /** Whether it depends on a file of the user's, such as a template or an imported type. */
  readonly usesUserFiles?: boolean;
}
