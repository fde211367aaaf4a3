import { ModuleScope, type ImportExtension } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import { sortBy } from "../../support/collections";

/** A generated file of helpers, which holds only those that some table uses. */
export class SharedModule {
  readonly from: string;
  readonly #scope: ModuleScope;
  readonly #statements = new Map<string, Statement | undefined>();

  /** Give `module` a dot, which no table's module has. */
  constructor(module: string, extension: ImportExtension) {
    this.from = `./${module}`;
    this.#scope = new ModuleScope(module, extension);
  }

  /** Declares a name on its first use. False if `declare` finds no need for it. */
  provide(name: string, declare: (scope: ModuleScope) => Statement | undefined): boolean {
    if (!this.#statements.has(name)) this.#statements.set(name, declare(this.#scope));
    return this.#statements.get(name) !== undefined;
  }

  get names(): string[] {
    return [...this.#declared().keys()];
  }

  files(): TargetFile[] {
    const statements = [...this.#declared().values()];
    return statements.length > 0 ? [this.#scope.file(statements)] : [];
  }

  #declared(): Map<string, Statement> {
    const entries = sortBy(this.#statements, ([name]) => name);
    return new Map(entries.flatMap(([name, statement]) => (statement ? [[name, statement]] : [])));
  }
}
