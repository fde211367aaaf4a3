import type { ImportExtension, ModuleScope } from "../../emit/module-scope";
import type { Statement } from "../../emit/statements";
import { SharedModule } from "../../mapping/files/shared-module";
import { jsonValueType } from "../../mapping/value-types";

type Wrapper = "Generated" | "InsertOnly" | "Invisible" | "ViewColumn";
type HelperName = Wrapper | "JsonValue" | "JsonInput" | "IntervalValue";

const intervalUnits = ["years", "months", "days", "hours", "minutes", "seconds", "milliseconds"];

/** `column.types.ts`: the types that the tables' files share. */
export class SharedTypes extends SharedModule {
  constructor(extension: ImportExtension) {
    super("column.types", extension);
  }

  declare(name: HelperName): void {
    this.provide(name, (scope) => this.#helper(name, scope));
  }

  use(name: HelperName, user: ModuleScope): string {
    this.declare(name);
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
    const side = (which: "Select" | "Insert" | "Update"): string => `${kysely(`${which}Type`)}<T>`;
    const column = (...sides: string[]): string => `${kysely("ColumnType")}<${sides.join(", ")}>`;
    switch (name) {
      case "Generated":
        return declare(
          "Optional on insert. Unlike Kysely's own `Generated`, it can wrap a `ColumnType`.",
          column(side("Select"), `${side("Insert")} | undefined`, side("Update")),
          "T",
        );
      case "InsertOnly":
        return declare("Cannot be updated.", column(side("Select"), side("Insert"), "never"), "T");
      case "Invisible":
        return declare(
          "Is in a result only if the query names it: `selectAll()` leaves it out.",
          column(`${side("Select")} | undefined`, side("Insert"), side("Update")),
          "T",
        );
      case "ViewColumn":
        return declare("Can only be read.", column("T", "never", "never"), "T");
      case "JsonValue":
        return declare("Whatever `JSON.parse` can give.", jsonValueType(name));
      case "JsonInput":
        return declare(
          "JSON text, or a value that pg turns into it. An array needs `JSON.stringify`.",
          "string | Exclude<T, readonly unknown[] | null>",
          `T = ${this.use("JsonValue", scope)}`,
        );
      case "IntervalValue": {
        const properties = intervalUnits.map((name) => ({
          name,
          hasQuestionToken: true,
          type: "number",
        }));
        const methods = ["toPostgres", "toISO"].map((name) => ({ name, returnType: "string" }));
        const docs = ["An interval as pg parses it."];
        return { interface: { name, isExported: true, docs, properties, methods } };
      }
    }
  }
}
