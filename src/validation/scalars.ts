import { BareScalar, foldKey, valueOf } from "./input";
import type { Rule } from "./rule";

/** YAML 1.1's flags, which many people and tools still write. */
export function flagOf(text: string): boolean | undefined {
  return /^(true|yes|on)$/i.test(text) ? true : /^(false|no|off)$/i.test(text) ? false : undefined;
}

/** Reads a scalar as what the rule expects. `undefined` if it cannot be that. */
export function readScalar(rule: Rule, input: unknown): unknown {
  const value = valueOf(input);
  switch (rule.kind) {
    case "string":
      if (typeof input === "string") return input;
      if (input instanceof BareScalar) return input.text || undefined;
      return isLooseText(rule, input) ? String(input) : undefined;
    case "boolean":
      if (typeof value === "string") return flagOf(value);
      return typeof value === "boolean" ? value : undefined;
    case "number":
      if (typeof value === "string") return /^\d+$/.test(value) ? Number(value) : undefined;
      return typeof value === "number" ? value : undefined;
    case "choice":
      return rule.values.includes(value) ? value : choiceSpelled(rule.values, value);
    default:
      return undefined;
  }
}

function isLooseText({ definition }: Rule, input: unknown): boolean {
  const isScalar = ["number", "bigint", "boolean"].includes(typeof input);
  return isScalar && Array.isArray(definition.meta()?.type);
}

/** Finds `set null` by `SET NULL`, `set_null` or `SetNull`. */
function choiceSpelled(choices: readonly unknown[], value: unknown): unknown {
  if (typeof value !== "string") return undefined;
  const folded = foldKey(value);
  return choices.find((choice) => foldKey(String(choice)) === folded || choice === flagOf(value));
}

/** The option of a union that a scalar is meant for. Text wins wherever it would be changed. */
export function optionForScalar(options: readonly Rule[], input: unknown): Rule | undefined {
  const text = options.find((option) => option.kind === "string");
  const value = valueOf(input);
  const isRespelled =
    input instanceof BareScalar && typeof value !== "boolean" && String(value) !== input.text;
  if (text && (typeof value === "string" || isRespelled)) return text;

  const fits = (option: Rule): boolean => readScalar(option, input) !== undefined;
  const exact = options.find((option) => option !== text && fits(option));
  // Beside a `false` that turns something off, `true` is a mistake and not a name.
  const takesFalse = options.some(
    (option) => option.kind === "choice" && option.values.includes(false),
  );
  return exact ?? (text && fits(text) && !(value === true && takesFalse) ? text : undefined);
}
