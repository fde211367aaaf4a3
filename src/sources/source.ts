import type { ModelDeclarations } from "../model/declarations";
import type { DialectName, QualifiedName, Schema } from "../schema/types";
import type { Locator, Warning } from "../support/problems";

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

export interface SourceOptions {
  readonly cwd: string;
  readonly schemas?: readonly string[];
  readonly dialect?: DialectName;
  /** As in `IntrospectOptions`. */
  readonly whileWaiting?: () => void;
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
