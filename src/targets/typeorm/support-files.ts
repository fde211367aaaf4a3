import type { ModuleScope } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import type { TargetContext } from "../target";
import type { Decorator } from "./decorator";

// Which file of templates/typeorm exports each name.
const homes = {
  Reconcile: "reconcile",
  DottedName: "reconcile",
  DatabaseType: "reconcile",
  RootIdentity: "inheritance",
  NoIndex: "inheritance",
  JsonValue: "values",
  Interval: "values",
  conversion: "values",
  geometricText: "values",
} as const;

type SupportName = keyof typeof homes;

/** The hand-written files that entities may import. Only those that are used are written. */
export class SupportFiles {
  readonly #used = new Set<string>();

  value(scope: ModuleScope, name: SupportName): string {
    return scope.value(this.#moduleOf(name), name);
  }

  decorator(scope: ModuleScope, name: SupportName, ...args: string[]): Decorator {
    return { name: this.value(scope, name), arguments: args };
  }

  type(scope: ModuleScope, name: SupportName): string {
    return scope.type(this.#moduleOf(name), name);
  }

  files(context: TargetContext): TargetFile[] {
    return [...this.#used].map((home) => ({
      path: `typeorm.${home}.ts`,
      content: context.bundledTemplate(`typeorm/${home}.ts`).replaceAll("\r\n", "\n"),
    }));
  }

  // No entity's module has a dot in its name.
  #moduleOf(name: SupportName): string {
    this.#used.add(homes[name]);
    return `./typeorm.${homes[name]}`;
  }
}
