// What Kysely's CamelCasePlugin does to a name. A type is only true if it follows the plugin
// exactly, so the Model's own naming rules do not apply here.
import type { Facts } from "../dialects/facts";

/** Names that are stored in upper case take the plugin's `upperCase` option. */
export function toCamelCase(name: string, facts: Facts): string {
  const isUpperCase =
    facts.features.has("upperCaseNames") && name.slice(1) === name.slice(1).toUpperCase();
  return (isUpperCase ? name.toLowerCase() : name).replace(
    /(_+)([^_]?)/g,
    (_, _underscores: string, next: string, offset: number) =>
      (offset === 0 ? "_" : "") + next.toUpperCase(),
  );
}

/** The name that the plugin sends to the database for a key. */
export function toSnakeCase(key: string, facts: Facts): string {
  const snake = key.replace(/(?<=[^\p{Lu}])\p{Lu}/gu, "_$&");
  return facts.features.has("upperCaseNames") ? snake.toUpperCase() : snake.toLowerCase();
}
