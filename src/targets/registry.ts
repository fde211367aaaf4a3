import type { TargetName } from "../config/target-options";
import type { Target, TargetFunction } from "./target";

// Loaded on demand, so that a run pays only for its own target.
const targets: Readonly<Record<TargetName, () => Promise<Target>>> = {
  classes: async () => (await import("./classes")).classes,
  typeorm: async () => (await import("./typeorm")).typeorm,
  "mikro-orm": async () => (await import("./mikro-orm")).mikroOrm,
  kysely: async () => (await import("./kysely")).kysely,
  zod: async () => (await import("./zod")).zod,
  yaml: async () => (await import("./yaml")).yaml,
  sql: async () => (await import("./sql")).sql,
  mermaid: async () => (await import("./mermaid")).mermaid,
  template: async () => (await import("./template")).template,
};

export async function loadTarget(target: TargetName | TargetFunction): Promise<Target> {
  return typeof target === "string"
    ? targets[target]()
    : (await import("./own-target")).ownTarget(target);
}

/** Whether the target will need ts-morph, which is worth loading ahead. */
export function printsModules(target: TargetName | TargetFunction): boolean {
  return typeof target === "string" && !["yaml", "sql", "mermaid", "template"].includes(target);
}
