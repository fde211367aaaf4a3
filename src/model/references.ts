import { compact } from "../support/collections";
import { quoted, type KeyPath } from "../support/problems";
import type { BuildContext } from "./context";
import type { DecoratorDeclaration } from "./declarations";
import { isIdentifier } from "./naming/identifiers";
import type { CodeReference, Decorator, TypeReference } from "./types";

/** Reads `./money.ts#parseMoney` or `decimal.js#Decimal`. */
export function codeReference(
  text: string | undefined,
  at: KeyPath,
  context: BuildContext,
): CodeReference | undefined {
  if (text === undefined) return undefined;
  const hash = text.lastIndexOf("#");
  const [path, name] = [text.slice(0, hash), text.slice(hash + 1)];
  if (hash < 1 || !isIdentifier(name)) {
    const hint = 'Write the file and the export, as in "./types.ts#Money".';
    return context.report(at, `${quoted(text)} is no reference to code.`, hint);
  }
  if (!/^(\.|\/|[a-z]:[\\/])/i.test(path)) return { from: path, name };
  const from = context.environment.files.resolvePath(path, at);
  const fault = context.environment.files.checkExport(from, name);
  return fault ? context.report(at, `${quoted(path)} ${fault}`) : { from, name };
}

/** Reads `./types.ts#Tag[]`, or a type such as `[number, number]` that needs no import. */
export function typeReference(
  text: string | undefined,
  at: KeyPath,
  context: BuildContext,
): TypeReference | undefined {
  if (text === undefined) return undefined;
  const [, reference, rest = text] = /^([^"'`]+#[\p{ID_Continue}$]+)(.*)$/su.exec(text) ?? [];
  if (!staysInPlace(rest) || text.trim() === "") {
    const hint = 'Write a TypeScript type, or import one as in "./types.ts#Money".';
    return context.report(at, `${quoted(text)} is no type.`, hint);
  }
  return compact({ import: codeReference(reference, at, context), text: rest.trim() });
}

/** A type is pasted into code, so it must not be able to end its declaration. */
function staysInPlace(type: string): boolean {
  let rest = type.replace(/"[^"\\\n]*"|'[^'\\\n]*'|=>/g, "x");
  if (/["'`/\\=@#\n\r\u2028\u2029]/.test(rest)) return false;
  const innermost = /\([^()[\]{}<>]*\)|\[[^()[\]{}<>]*\]|\{[^()[\]{}<>]*\}|<[^()[\]{}<>]*>/g;
  for (let before = ""; before !== rest;) [before, rest] = [rest, rest.replace(innermost, "")];
  return !/[()[\]{}<>;,]/.test(rest);
}

export function decoratorsOf(
  declarations: readonly DecoratorDeclaration[] | undefined,
  at: KeyPath,
  context: BuildContext,
): Decorator[] {
  return (declarations ?? []).flatMap((declaration, index) => {
    const isCall = typeof declaration !== "string";
    const use = codeReference(isCall ? declaration.use : declaration, [...at, index], context);
    return use ? compact({ use, args: isCall ? (declaration.args ?? []) : undefined }) : [];
  });
}
