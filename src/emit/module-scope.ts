import { posix } from "node:path";
import type { CodeReference, TypeReference } from "../model/types";
import { compareText, sortBy } from "../support/collections";
import type { Statement, TargetFile } from "./statements";

/** What ends a relative import: `.js`, `.ts`, or nothing. */
export type ImportExtension = ".js" | ".ts" | "";

interface Binding {
  readonly name: string;
  readonly local: string;
  isValue: boolean;
}

/**
 * The names in one generated file. Ask it for each name at the place that uses it: then nothing
 * is imported unused, and whichever of two clashing names comes second gets an alias.
 */
export class ModuleScope {
  readonly #taken: Set<string>;
  readonly #globals = new Set<string>();
  readonly #specifiers = new Map<string, string>();
  readonly #imports = new Map<string, Map<string, Binding>>();

  /** `module` is the file's path without an extension; `declared` is what it declares itself. */
  constructor(
    readonly module: string,
    private readonly extension: ImportExtension,
    declared: readonly string[] = [],
  ) {
    this.#taken = new Set(declared);
  }

  /** A name for one more declaration, as close to `name` as is free. */
  declare(name: string): string {
    let local = name;
    while (this.#taken.has(local) || this.#globals.has(local)) local += "_";
    this.#taken.add(local);
    return local;
  }

  /** A global such as `Record`, qualified if a name in this file hides it. */
  global(name: string): string {
    if (this.#taken.has(name)) return `globalThis.${name}`;
    this.#globals.add(name);
    return name;
  }

  /** `from` is a package, or a path from the output folder that starts with a dot. */
  value(from: string, name: string, alias?: string): string {
    return this.#bind(from, name, true, alias);
  }

  type(from: string, name: string, alias?: string): string {
    return this.#bind(from, name, false, alias);
  }

  reference({ from, name }: CodeReference): string {
    return this.value(from, name);
  }

  typeReference({ import: imported, text }: TypeReference): string {
    return imported ? this.type(imported.from, imported.name) + text : text;
  }

  /** How this file spells `from`. */
  specifier(from: string): string {
    if (!from.startsWith(".")) return from;
    const [, stem = from, flavor = ""] = /^(.*?)(?:\.([cm]?)[jt]sx?)?$/s.exec(from) ?? [];
    const path = relativePath(posix.dirname(this.module), stem);
    // `.mts` and `.cts` files cannot be imported without an extension.
    const extension = flavor
      ? `.${flavor}${this.extension === ".ts" ? "ts" : "js"}`
      : this.extension;
    return path + extension;
  }

  reexport(from: string, values: readonly string[], types: readonly string[] = []): Statement {
    const namedExports = [...values, ...types.map((name) => ({ name, isTypeOnly: true }))];
    return { export: { moduleSpecifier: this.specifier(from), namedExports } };
  }

  /** The file, with the imports that `body` has asked for. */
  file(body: readonly Statement[]): TargetFile {
    return { path: `${this.module}.ts`, statements: [...this.imports(), ...body] };
  }

  /** Packages first, then files. */
  imports(): Extract<Statement, { import: object }>[] {
    const order = (specifier: string): string => `${specifier.startsWith(".") ? 1 : 0}${specifier}`;
    return sortBy(this.#imports, ([specifier]) => order(specifier)).map(
      ([moduleSpecifier, names]) => {
        const bindings = [...names.values()].sort((a, b) => compareText(a.name, b.name));
        const isTypeOnly = bindings.every((binding) => !binding.isValue);
        const namedImports = bindings.map(({ name, local, isValue }) => ({
          name,
          alias: local === name ? undefined : local,
          isTypeOnly: !isTypeOnly && !isValue,
        }));
        return { import: { moduleSpecifier, isTypeOnly, namedImports } };
      },
    );
  }

  #bind(from: string, name: string, isValue: boolean, alias: string | undefined): string {
    if (from === `./${this.module}`) return name;
    const specifier = this.#specifiers.get(from) ?? this.specifier(from);
    this.#specifiers.set(from, specifier);
    const bindings = this.#imports.get(specifier) ?? new Map<string, Binding>();
    this.#imports.set(specifier, bindings);
    let binding = bindings.get(name);
    if (!binding) {
      const isFree = name !== "default" && !this.#taken.has(name) && !this.#globals.has(name);
      binding = { name, local: this.declare(isFree ? name : (alias ?? `${name}_`)), isValue };
      bindings.set(name, binding);
    }
    binding.isValue ||= isValue;
    return binding.local;
  }
}

/** Unlike `path.relative`, this needs no working directory, so `to` may start with `../`. */
function relativePath(folder: string, to: string): string {
  const from = folder === "." ? [] : folder.split("/");
  const segments = to.split("/").filter((segment) => segment !== ".");
  let shared = 0;
  while (shared < from.length && shared < segments.length - 1 && from[shared] === segments[shared])
    shared++;
  const path = "../".repeat(from.length - shared) + segments.slice(shared).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}
