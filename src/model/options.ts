import type { QualifiedName } from "../schema/types";
import type { KeyPath, Locator, Warn } from "../support/problems";
import type {
  DecoratorDeclaration,
  MixinDeclaration,
  ModelDeclarations,
  TypeDeclaration,
} from "./declarations";
import type { Hooks, NameKind } from "./hooks";

/** What users can set to shape the Model. */
export interface ModelOptions {
  /** `preserve` keeps the database's spellings. */
  readonly naming?: "conventional" | "preserve";
  readonly hooks?: Hooks;
  readonly models?: ModelDeclarations;
  readonly mixins?: Readonly<Record<string, MixinDeclaration>>;
  /** Keyed by SQL type, domain or enum. */
  readonly types?: Readonly<Record<string, string | TypeDeclaration>>;
  readonly infer?: {
    /** From columns named `<table>_id`. */
    readonly relations?: boolean;
    /** Where a primary key is also a foreign key to another primary key. */
    readonly inheritance?: boolean;
  };
  /** For every class that extends no other. */
  readonly baseClass?: string;
  /** For every class. */
  readonly decorators?: readonly DecoratorDeclaration[];
}

/** What the pipeline knows about the world around a schema. */
export interface ModelEnvironment {
  readonly warn: Warn;
  readonly locate: Locator;
  readonly files: ModelFiles;
  readonly omittedTables: readonly QualifiedName[];
  /** Whether the table was read at all: `--schema` keeps others out of sight. */
  wasRead(table: QualifiedName): boolean;
  readonly joinedInheritance: JoinedInheritance;
  /** The kinds of name that the output shows, whose clashes are worth a warning. Default: all. */
  readonly shownNames?: readonly NameKind[];
}

/**
 * Whether the target has joined inheritance, which otherwise becomes a one-to-one. `uniform`: only
 * in a hierarchy that is joined throughout, by key columns of one name whose deletes cascade.
 */
export type JoinedInheritance = boolean | "uniform";

/** The user's own files, which `models` refers to. */
export interface ModelFiles {
  /** Turns a path that the user wrote at `at` into one relative to the output folder. */
  resolvePath(path: string, at: KeyPath): string;
  /** The way back to the output folder, from a file that `resolvePath` gave. */
  outputFolderFrom(resolvedPath: string): string;
  /** Says what is wrong, if the file that `resolvePath` gave does not export the name. */
  checkExport(resolvedPath: string, name: string): string | undefined;
}
