import type { ImportExtension, ModuleScope } from "../../emit/module-scope";
import type { Statement } from "../../emit/statements";
import { jsonValueType } from "../../emit/value-types";
import { SharedModule } from "../rows/shared-module";

type HelperName = "Generated" | "ViewColumn" | "JsonValue" | "JsonInput" | "IntervalValue";

const intervalUnits = ["years", "months", "days", "hours", "minutes", "seconds", "milliseconds"];

/** `column.types.ts`: the types that the tables' files share. */
export class SharedTypes extends SharedModule {
  constructor(extension: ImportExtension) {
    super("column.types", extension);
  }

  use(name: HelperName, user: ModuleScope): string {
    this.provide(name, (scope) => this.#helper(name, scope));
    return user.type(this.from, name);
  }

  /** A name for the type that `define` gives, if it gives one. */
  alias(
    name: string,
    user: ModuleScope,
    define: (scope: ModuleScope) => string | undefined,
  ): string | undefined {
    const isDeclared = this.provide(name, (scope) => {
      const type = define(scope);
      return type === undefined ? undefined : { type: { name, isExported: true, type } };
    });
    return isDeclared ? user.type(this.from, name) : undefined;
  }

  #helper(name: HelperName, scope: ModuleScope): Statement {
    const kysely = (type: string): string => scope.type("kysely", type);
    const declare = (doc: string, type: string, ...typeParameters: string[]): Statement => ({
      type: { name, isExported: true, docs: [doc], type, typeParameters },
    });
    switch (name) {
      case "Generated":
        return declare(
          "Optional on insert. Unlike Kysely's own `Generated`, it can wrap a `ColumnType`.",
          `${kysely("ColumnType")}<${kysely("SelectType")}<T>, ${kysely("InsertType")}<T> | undefined, ${kysely("UpdateType")}<T>>`,
          "T",
        );
      case "ViewColumn":
        return declare("Can only be read.", `${kysely("ColumnType")}<T, never, never>`, "T");
      case "JsonValue":
        return declare("Whatever `JSON.parse` can give.", jsonValueType(name));
      case "JsonInput":
        return declare(
          "JSON text, or a value that pg turns into it. An array needs `JSON.stringify`.",
          "string | Exclude<T, readonly unknown[] | null>",
          `T = ${this.use("JsonValue", scope)}`,
        );
      case "IntervalValue":
        return {
          interface: {
            name,
            isExported: true,
            docs: ["An interval as pg parses it."],
            properties: intervalUnits.map((unit) => ({
              name: unit,
              hasQuestionToken: true,
              type: "number",
            })),
            methods: ["toPostgres", "toISO"].map((method) => ({
              name: method,
              returnType: "string",
            })),
          },
        };
    }
  }
}
