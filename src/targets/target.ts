import type { TargetOptions } from "../config/target-options";
import type { ImportExtension } from "../emit/module-scope";
import type { TargetFile } from "../emit/statements";
import type { NameKind } from "../model/hooks";
import type { JoinedInheritance } from "../model/options";
import type { Model } from "../model/types";
import type { Warn } from "../support/problems";

export interface TargetContext {
  readonly options: TargetOptions;
  readonly importExtension: ImportExtension;
  /** For whatever the target cannot express. */
  readonly warn: Warn;
  /** The text of a file in this package's `templates/` folder. */
  bundledTemplate(path: string): string;
  /** The text of one of the user's files, such as a template. The path starts at `cwd`. */
  userFile(path: string): string;
}

/** A pure function from a Model to files. It decides no name and reads no disk. */
export type TargetFunction = (model: Model, context: TargetContext) => readonly TargetFile[];

export interface Target {
  /** It may yield its files one by one, so that the first are printed while it makes the rest. */
  render(model: Model, context: TargetContext): Iterable<TargetFile>;
  /** The kinds of name that appear in the output. Default: all. */
  readonly shownNames?: readonly NameKind[];
  /** If this says no, the Model has a one-to-one in place of each joined subclass. Default: yes. */
  hasJoinedInheritance?(options: TargetOptions): JoinedInheritance;
}
