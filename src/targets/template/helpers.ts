import type { HelperDelegate } from "handlebars";
import { docsOf, lineComment, memberKey, objectKey, valueLiteral } from "../../emit/literals";
import { isReservedWord, toIdentifier } from "../../model/naming/identifiers";
import { plural, singular } from "../../model/naming/inflect";
import { camelCase, kebabCase, pascalCase, splitWords } from "../../model/naming/words";

const textHelpers: Readonly<Record<string, (text: string) => string>> = {
  camelCase: (text) => camelCase(splitWords(text)),
  pascalCase: (text) => pascalCase(splitWords(text)),
  kebabCase: (text) => kebabCase(splitWords(text)),
  snakeCase: (text) => splitWords(text).join("_").toLowerCase(),
  constantCase: (text) => splitWords(text).join("_").toUpperCase(),
  plural: (text) => inflectEnd(text, plural),
  singular: (text) => inflectEnd(text, singular),
  identifier: (text) => toIdentifier(text) + (isReservedWord(text) ? "_" : ""),
  memberKey,
  objectKey,
};

const valueHelpers: Readonly<Record<string, (...values: unknown[]) => unknown>> = {
  literal: (value) => valueLiteral(value),
  json: (value) => JSON.stringify(value ?? null),
  jsdoc: (text) => (text == null ? "" : docComment(String(text))),
  lineComment: (text) => (text == null ? "" : docsOf(String(text)).map(lineComment).join("")),
  join: (list, separator = ", ") => [list].flat().join(String(separator)),
  eq: (a, b) => a === b,
  not: (value) => !isTruthy(value),
  and: (...values) => values.every(isTruthy),
  or: (...values) => values.some(isTruthy),
};

/** Handlebars passes its own options as a helper's last argument. */
export function createHelpers(): Record<string, HelperDelegate> {
  const helpers: Record<string, HelperDelegate> = {};
  for (const [name, helper] of Object.entries(valueHelpers)) {
    helpers[name] = (...values: unknown[]) => helper(...values.slice(0, -1));
  }
  for (const [name, helper] of Object.entries(textHelpers)) {
    helpers[name] = (...values: unknown[]) => {
      const [text] = values;
      if (values.length === 2 && typeof text === "string") return helper(text);
      const { loc } = values.at(-1) as { loc: hbs.AST.SourceLocation };
      const error = new Error(`${name} takes one string, and was given something else`);
      throw Object.assign(error, { lineNumber: loc.start.line, column: loc.start.column });
    };
  }
  return helpers;
}

/** Keeps the spelling of the rest: `order_item` → `order_items`. */
function inflectEnd(text: string, inflect: (words: readonly string[]) => string[]): string {
  const last = splitWords(text).at(-1) ?? "";
  return text.endsWith(last) ? text.slice(0, -last.length) + inflect([last]).join("") : text;
}

function docComment(text: string): string {
  const lines = docsOf(text).flatMap((doc) => doc.split("\n"));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`).join("");
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** As in `{{#if}}`, an empty list is false. */
function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}
