// What Kysely's CamelCasePlugin does to a name. A type is only true if it follows the plugin
// exactly, so the Model's own naming rules do not apply here.
import type { DialectName } from "../../schema/types";

/** Oracle's names are in upper case, which takes the plugin's `upperCase` option. */
export function toCamelCase(name: string, dialect: DialectName): string {
  const isUpperCase = dialect === "oracle" && name.slice(1) === name.slice(1).toUpperCase();
  return (isUpperCase ? name.toLowerCase() : name).replace(
    /(_+)([^_]?)/g,
    (_, _underscores: string, next: string, offset: number) =>
      (offset === 0 ? "_" : "") + next.toUpperCase(),
  );
}

/** The name that the plugin sends to the database for a key. */
export function toSnakeCase(key: string, dialect: DialectName): string {
  const snake = key.replace(/(?<=[^\p{Lu}])\p{Lu}/gu, "_$&");
  return dialect === "oracle" ? snake.toUpperCase() : snake.toLowerCase();
}
