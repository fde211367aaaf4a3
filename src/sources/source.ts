import type { ModelDeclarations } from "../model/declarations";
import type { DialectName, QualifiedName, Schema } from "../schema/types";
import type { Locator, Warning } from "../support/problems";

export interface SourceOptions {
  readonly cwd: string;
  readonly schemas?: readonly string[];
  readonly dialect?: DialectName;
}

/** A source that has been read, from which any number of outputs can be generated. */
export interface LoadedSource {
  /** Normalized, and not yet filtered. */
  readonly schema: Schema;
  readonly models?: ModelDeclarations;
  /** The tables that a filter left out of a snapshot. */
  readonly omittedTables?: readonly QualifiedName[];
  readonly locate?: Locator;
  readonly warnings: readonly Warning[];
}
