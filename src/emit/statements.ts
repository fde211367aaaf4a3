import type {
  ClassDeclarationStructure,
  DecoratorStructure,
  ExportDeclarationStructure,
  FunctionDeclarationStructure,
  ImportDeclarationStructure,
  InterfaceDeclarationStructure,
  OptionalKind,
  PropertyDeclarationStructure,
  TypeAliasDeclarationStructure,
  VariableDeclarationStructure,
} from "ts-morph";

/**
 * A ts-morph structure, tagged by key so that a target need not load ts-morph for its enums.
 * It must be plain data, without writer functions. A string is an expression statement.
 */
export type Statement =
  | string
  | { readonly import: OptionalKind<ImportDeclarationStructure> }
  | { readonly export: OptionalKind<ExportDeclarationStructure> }
  | { readonly class: OptionalKind<ClassDeclarationStructure> }
  | { readonly interface: OptionalKind<InterfaceDeclarationStructure> }
  | { readonly type: OptionalKind<TypeAliasDeclarationStructure> }
  | { readonly function: OptionalKind<FunctionDeclarationStructure> }
  | { readonly const: Constant };

export interface Constant extends OptionalKind<VariableDeclarationStructure> {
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

export type Property = OptionalKind<PropertyDeclarationStructure>;
export type DecoratorUse = OptionalKind<DecoratorStructure>;
