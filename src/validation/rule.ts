import { z } from "zod";
import { indexBy } from "../support/collections";
import { quoted } from "../support/problems";
import { foldKey } from "./input";

/** What `validate` needs to know of a zod definition, worked out once for all the values. */
export type Rule = { readonly definition: z.ZodType } & (
  | ObjectRule
  | { readonly kind: "record" | "map" | "array"; readonly item: z.ZodType }
  | { readonly kind: "union"; readonly options: readonly Rule[] }
  | { readonly kind: "choice"; readonly values: readonly unknown[] }
  | { readonly kind: "string" | "boolean" | "number" | "unknown" | "other" }
);

export interface ObjectRule {
  readonly kind: "object";
  readonly shape: ReadonlyMap<string, z.ZodType>;
  readonly byFoldedKey: ReadonlyMap<string, string>;
  readonly required: readonly string[];
  /** For keys that the shape does not list. */
  readonly rest?: z.ZodType;
}

export function ruleFor(definition: z.ZodType): Rule {
  const inner = (wrapped: z.core.SomeType): Rule => ruleFor(wrapped as z.ZodType);
  if (
    definition instanceof z.ZodOptional ||
    definition instanceof z.ZodNullable ||
    definition instanceof z.ZodReadonly ||
    definition instanceof z.ZodLazy
  ) {
    return inner(definition.unwrap());
  }
  if (definition instanceof z.ZodObject) return { definition, ...objectRule(definition) };
  if (definition instanceof z.ZodRecord) {
    return { definition, kind: "record", item: definition.valueType as z.ZodType };
  }
  if (definition instanceof z.ZodCodec && definition.in instanceof z.ZodRecord) {
    return { definition, kind: "map", item: definition.in.valueType as z.ZodType };
  }
  if (definition instanceof z.ZodArray) {
    return { definition, kind: "array", item: definition.element as z.ZodType };
  }
  if (definition instanceof z.ZodUnion) {
    const options = definition.options.map(inner);
    const flat = options.flatMap((option) => (option.kind === "union" ? option.options : option));
    return { definition, kind: "union", options: flat };
  }
  if (definition instanceof z.ZodEnum) {
    return { definition, kind: "choice", values: definition.options };
  }
  if (definition instanceof z.ZodLiteral) {
    return { definition, kind: "choice", values: [...definition.values] };
  }
  const { type } = definition;
  const isListed =
    type === "string" || type === "boolean" || type === "number" || type === "unknown";
  return { definition, kind: isListed ? type : "other" };
}

function objectRule(definition: z.ZodObject): ObjectRule {
  const shape = new Map<string, z.ZodType>(Object.entries(definition.shape));
  const rest = definition.def.catchall as z.ZodType | undefined;
  return {
    kind: "object",
    shape,
    byFoldedKey: indexBy(shape.keys(), foldKey),
    required: [...shape].flatMap(([key, value]) => (value.safeParse(undefined).success ? [] : key)),
    rest: rest instanceof z.ZodNever ? undefined : rest,
  };
}

export function keyIn(rule: ObjectRule, typed: string): string | undefined {
  return rule.shape.has(typed) ? typed : rule.byFoldedKey.get(foldKey(typed));
}

/** Such as `a list or "all"`. */
export function describeRule(rule: Rule): string {
  const words = [...new Set(alternativesOf(rule))];
  const last = words.pop() ?? "";
  return words.length > 0 ? `${words.join(", ")} or ${last}` : last;
}

function alternativesOf(rule: Rule): string[] {
  switch (rule.kind) {
    case "union":
      return rule.options.flatMap(alternativesOf);
    case "choice":
      return rule.values.map((value) => (typeof value === "string" ? quoted(value) : `${value}`));
    case "boolean":
      return ["true", "false"];
    case "string":
      return ["text"];
    case "number":
      return ["a number"];
    case "array":
      return ["a list"];
    case "object":
    case "record":
    case "map":
      return ["a mapping"];
    default:
      return [rule.definition.description ?? "a function"];
  }
}
