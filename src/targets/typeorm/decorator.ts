import type { DecoratorStructure, OptionalKind } from "ts-morph";
import { objectLiteral, stringLiteral } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";

export type Decorator = OptionalKind<DecoratorStructure>;
export type Options = Readonly<Record<string, string | undefined | false>>;
type Argument = string | Options | undefined;

/** One of TypeORM's own. Absent arguments and empty options are left out. */
export function decorator(scope: ModuleScope, name: string, ...args: Argument[]): Decorator {
  const codes = args.map((arg) => (typeof arg === "object" ? objectLiteral(arg) : arg));
  return {
    name: scope.value("typeorm", name, `Orm${name}`),
    arguments: codes.filter((code) => code !== undefined).filter((code) => code !== "{}"),
  };
}

export function optionalText(text: string | undefined): string | undefined {
  return text === undefined ? undefined : stringLiteral(text);
}

export function flag(isSet: boolean | undefined): "true" | undefined {
  return isSet ? "true" : undefined;
}
