import { own } from "../support/collections";
import { CodegenError, quoted } from "../support/problems";
import { didYouMean } from "../support/suggest";
import type { Target } from "./target";

// Loaded on demand, so that a run pays only for its own target.
const targets = {
  classes: async () => (await import("./classes")).classes,
  typeorm: async () => (await import("./typeorm")).typeorm,
  "mikro-orm": async () => (await import("./mikro-orm")).mikroOrm,
  kysely: async () => (await import("./kysely")).kysely,
  zod: async () => (await import("./zod")).zod,
  yaml: async () => (await import("./yaml")).yaml,
  sql: async () => (await import("./sql")).sql,
  mermaid: async () => (await import("./mermaid")).mermaid,
  template: async () => (await import("./template")).template,
} satisfies Record<string, () => Promise<Target>>;

export type TargetName = keyof typeof targets;

export const targetNames = Object.keys(targets) as TargetName[];

export function loadTarget(name: string): Promise<Target> {
  const load = own<() => Promise<Target>>(targets, name);
  if (load) return load();
  throw new CodegenError({
    message: `There is no target ${quoted(name)}.`,
    hint: didYouMean(name, targetNames) ?? `Choose from: ${targetNames.join(", ")}.`,
  });
}

/** Whether the target will need ts-morph, which is worth loading ahead. */
export function printsModules(name: TargetName): boolean {
  return !["yaml", "sql", "mermaid", "template"].includes(name);
}
