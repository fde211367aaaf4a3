import { objectLiteral, stringLiteral, type Options } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { DecoratorUse } from "../../emit/statements";
import type { Deferral, ForeignKey, ReferentialAction } from "../../schema/types";
import type { ClassFile } from "./class-references";
import type { SupportFile } from "./context";

type Argument = string | Options | undefined;

/** One of TypeORM's own. Absent arguments and empty options are left out. */
export function decorator(scope: ModuleScope, name: string, ...args: Argument[]): DecoratorUse {
  const codes = args.map((arg) => (typeof arg === "object" ? objectLiteral(arg) : arg));
  return {
    name: scope.value("typeorm", name, `Orm${name}`),
    arguments: codes.filter((code) => code !== undefined).filter((code) => code !== "{}"),
  };
}

/** One of the generated helpers. Each file of them is written only if it is used. */
export function ownDecorator(
  { scope, context }: ClassFile,
  file: SupportFile,
  name: string,
  ...args: string[]
): DecoratorUse {
  return { name: scope.value(context.support.module(file), name), arguments: args };
}

export function foreignKeyOptions({ onDelete, onUpdate, deferrable }: ForeignKey): Options {
  return {
    onDelete: actionCode(onDelete),
    onUpdate: actionCode(onUpdate),
    deferrable: deferralCode(deferrable),
  };
}

export function deferralCode(deferral: Deferral | undefined): string | undefined {
  return deferral && stringLiteral(`INITIALLY ${deferral.toUpperCase()}`);
}

function actionCode(action: ReferentialAction): string | undefined {
  if (action === "no action") return undefined;
  // TypeORM's types call it DEFAULT, but it writes and compares the text as it stands.
  return action === "set default"
    ? '"SET DEFAULT" as "DEFAULT"'
    : stringLiteral(action.toUpperCase());
}

/** A default, as code, that TypeORM takes as SQL. */
export function raw(sql: string): string {
  return `() => ${stringLiteral(sql)}`;
}
