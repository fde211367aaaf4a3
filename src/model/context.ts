import { displayName } from "../schema/names";
import type { DialectName, QualifiedName } from "../schema/types";
import { CodegenError, messageOf, quoted, type KeyPath, type Problem } from "../support/problems";
import type { Hooks } from "./hooks";
import { namingStyle, type NamingStyle } from "./naming/style";
import type { ModelEnvironment, ModelOptions } from "./options";

type HookContext<Name extends keyof Hooks> = Parameters<NonNullable<Hooks[Name]>>[0];

/** What every step of one build shares. Mistakes are collected, to be reported together. */
export class BuildContext {
  readonly style: NamingStyle;
  readonly #problems = new Map<string, Problem>();

  constructor(
    readonly dialect: DialectName,
    readonly options: ModelOptions,
    readonly environment: ModelEnvironment,
  ) {
    this.style = namingStyle(options.naming);
  }

  /** A table's name for a message. */
  label(table: QualifiedName): string {
    return quoted(displayName(table, this.dialect));
  }

  warn(code: string, message: string): void {
    this.environment.warn(code, message);
  }

  report(at: KeyPath, message: string, hint?: string): undefined {
    const problem = { message: `${at.join(".")}: ${message}`, hint };
    this.#problems.set(problem.message, { ...problem, location: this.environment.locate(at) });
    return undefined;
  }

  /** Later steps build on earlier ones, and would only add errors that follow from these. */
  stopOnProblems(): void {
    if (this.#problems.size > 0) throw new CodegenError([...this.#problems.values()]);
  }

  callHook<Name extends keyof Hooks>(name: Name, context: HookContext<Name>): unknown {
    const hook = this.options.hooks?.[name] as ((context: unknown) => unknown) | undefined;
    try {
      return hook?.(context);
    } catch (error) {
      throw this.hookError(name, context.table, `threw: ${messageOf(error)}`, error);
    }
  }

  /** Calls a hook that answers with a name. `faultOf` says why a name cannot be used. */
  askName<Name extends keyof Hooks>(
    name: Name,
    context: HookContext<Name> & { readonly proposed: string },
    faultOf: (name: string) => string | undefined,
  ): string {
    const answer = this.callHook(name, context);
    if (answer === undefined || answer === context.proposed) return context.proposed;
    if (typeof answer !== "string") {
      throw this.hookError(name, context.table, `returned ${describe(answer)} instead of a name.`);
    }
    const fault = faultOf(answer);
    if (!fault) return answer;
    throw this.hookError(name, context.table, `returned ${quoted(answer)}, which ${fault}.`);
  }

  hookError(name: keyof Hooks, table: QualifiedName, what: string, cause?: unknown): CodegenError {
    const message = `The hook ${name}, working on table ${this.label(table)}, ${what}`;
    return new CodegenError(message, { cause });
  }
}

export function describe(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  return "then" in value ? "a promise (hooks are synchronous)" : "an object";
}
