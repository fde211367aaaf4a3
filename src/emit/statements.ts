import type * as morph from "ts-morph";

/**
 * A ts-morph structure, tagged by key so that a target need not load ts-morph for its enums.
 * It must be plain data, without writer functions. A string is an expression statement.
 */
export type Statement =
  | string
  | { readonly import: morph.OptionalKind<morph.ImportDeclarationStructure> }
  | { readonly export: morph.OptionalKind<morph.ExportDeclarationStructure> }
  | { readonly class: morph.OptionalKind<morph.ClassDeclarationStructure> }
  | { readonly interface: morph.OptionalKind<morph.InterfaceDeclarationStructure> }
  | { readonly type: morph.OptionalKind<morph.TypeAliasDeclarationStructure> }
  | { readonly function: morph.OptionalKind<morph.FunctionDeclarationStructure> }
  | { readonly const: Constant };

export interface Constant extends morph.OptionalKind<morph.VariableDeclarationStructure> {
  readonly isExported?: boolean;
  readonly docs?: string[];
}

/** What a target hands back: a TypeScript module to print, or finished text. */
export type TargetFile = {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  /** The user's from the moment it exists: written once, and never tracked. It may lie outside. */
  readonly scaffold?: true;
} & ({ readonly statements: readonly Statement[] } | { readonly content: string });

export interface GeneratedFile {
  readonly path: string;
  readonly content: string;
  readonly scaffold?: true;
}

export type Property = morph.OptionalKind<morph.PropertyDeclarationStructure>;
export type DecoratorUse = morph.OptionalKind<morph.DecoratorStructure>;
