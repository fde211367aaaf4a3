import { stringLiteral } from "../../emit/literals";
import type { TargetFile } from "../../emit/statements";
import type { IndexExport } from "../../mapping/files/index-modules";
import type { DialectName } from "../../schema/types";
import type { TargetContext } from "../target";

export const runtimeModule = "./runtime";

// The files of templates/classes. A constant must come before any other that is made from it.
const parts = [
  ...[
    "dialect",
    "refuse",
    "bytes",
    "times",
    "shapes",
    "codecs",
    "containers",
    "mapping",
    "values",
    "state",
  ],
  ...["changes", "slots", "keys", "relations", "collections", "accessors", "define", "subclasses"],
  ...["rows", "json", "graph"],
];

const forUsers = {
  functions: ["assignRow", "joinRowsOf", "link", "observe", "trackRow", "writableRow"],
  types: ["Change", "Entity", "JsonValue"],
};
const forEntities = [
  ...["defineEntity", "initialize", "relate", "rowLinker", "rowReader", "jsonReader", "toRow"],
  "toJSON",
];

export const runtimeExports: readonly IndexExport[] = [
  ...forUsers.functions.map((name) => ({ from: runtimeModule, name })),
  ...forUsers.types.map((name) => ({ from: runtimeModule, name, isType: true })),
];

/** Joins the runtime's source files into the one file that users get. */
export function runtimeFile(dialect: DialectName, context: TargetContext): TargetFile {
  const exported = new Set([...forUsers.functions, ...forEntities]);
  const content = parts
    .map((part) => context.bundledTemplate(`classes/${part}.ts`).replaceAll("\r\n", "\n"))
    .map((code) => code.replace(/^import [^;]*;\n+/gm, ""))
    .join("\n")
    .replace(/^export (?=(?:function|const|class) (\w+))/gm, (keyword, name: string) =>
      exported.has(name) ? keyword : "",
    )
    .replace('"postgres" as Dialect', `${stringLiteral(dialect)} as Dialect`);
  return { path: "runtime.ts", content };
}
