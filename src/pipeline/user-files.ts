// The user's own TypeScript, which `models` refers to.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import type { ModelFiles } from "../model/options";
import type { KeyPath, Locator } from "../support/problems";
import { didYouMean } from "../support/suggest";

export class UserFiles implements ModelFiles {
  wereUsed = false;

  constructor(
    private readonly place: { readonly cwd: string; readonly out: string },
    private readonly locate: Locator,
  ) {}

  resolvePath(path: string, at: KeyPath): string {
    this.wereUsed = true;
    const file = this.locate(at)?.file;
    const absolute = resolve(this.place.cwd, file === undefined ? "." : dirname(file), path);
    return importPath(this.place.out, findModule(absolute) ?? absolute);
  }

  outputFolderFrom(path: string): string {
    return importPath(dirname(resolve(this.place.out, path)), this.place.out);
  }

  checkExport(path: string, name: string): string | undefined {
    const absolute = resolve(this.place.out, path);
    const file = findModule(absolute);
    if (!file) return `does not exist: there is no ${relative(this.place.cwd, absolute)}.`;
    const names = exportedNames(readFileSync(file, "utf8"));
    if (!names || names.includes(name)) return undefined;
    return `does not export ${name}. ${didYouMean(name, names) ?? ""}`.trim();
  }
}

function importPath(from: string, to: string): string {
  const segments = relative(from, to).split(sep).filter(Boolean);
  return (segments[0] === ".." ? segments : [".", ...segments]).join("/");
}

/** As TypeScript resolves it: `./a.js` may be `a.ts`, and `./a` may be `a.ts` or `a/index.ts`. */
function findModule(path: string): string | undefined {
  const candidates = [path.replace(/\.([cm]?)js$/, ".$1ts"), path, `${path}.ts`, `${path}.tsx`];
  return [...candidates, resolve(path, "index.ts")].find((candidate) => {
    try {
      return statSync(candidate).isFile();
    } catch {
      return false;
    }
  });
}

/** Nothing if only a compiler could tell, as with `export *`. A false alarm would block the user. */
function exportedNames(code: string): string[] | undefined {
  if (
    /\bexport\s+(type\s+)?\*\s*from|\bexport\s*=|\bexports\b|\bexport\s+(const|let|var)\s*[[{]/.test(
      code,
    )
  ) {
    return undefined;
  }
  const modifiers = String.raw`(?:(?:declare|abstract|async|const(?=\s+enum))\s+)*`;
  const keywords = String.raw`(?:const|let|var|class|function\s*\*?|type|interface|enum|namespace)`;
  const declared = new RegExp(
    String.raw`\bexport\s+(?:(default)\b|${modifiers}${keywords}\s*([\p{ID_Continue}$]+))`,
    "gu",
  );
  const listed = [...code.matchAll(/\bexport\s*(?:type\s*)?(?:\{([^}]*)\}|\*\s*as\s+(\S+))/g)];
  return [
    ...[...code.matchAll(declared)].flatMap((match) => match[1] ?? match[2] ?? []),
    ...listed.flatMap((match) => (match[1] ?? match[2] ?? "").match(/[\p{ID_Continue}$]+/gu) ?? []),
    // The later names of `export const a = 1, b = 2`.
    ...[...code.matchAll(/,\s*([\p{ID_Continue}$]+)\s*=(?![=>])/gu)].flatMap(
      (match) => match[1] ?? [],
    ),
  ];
}
