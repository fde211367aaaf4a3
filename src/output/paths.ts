import type { GeneratedFile } from "../emit/statements";
import { sortBy } from "../support/collections";
import { CodegenError, type Problem, quoted } from "../support/problems";

type Placed = Pick<GeneratedFile, "path" | "scaffold">;

/** Starts the names of the manifest and of the folders that runs work in. */
export const ownPrefix = ".codegen-";

const maxNameBytes = 255;
const unportableCharacter = /[\\:*?"<>|\p{Cc}\p{Cs}\u2028\u2029]/u;
const reservedName = /^((con|prn|aux|nul|com\d|lpt\d) *(\.|$)|\.git$|\.codegen-)/i;

/**
 * Why a path cannot be a file in the output folder, as the end of a sentence. The rules of every
 * common file system apply everywhere, since the output is checked out on other machines.
 */
export function pathFault(path: string): string | undefined {
  if (path.startsWith("/")) return "is outside the output folder";
  if (unportableCharacter.test(path)) return "has a character that file names cannot hold";
  for (const name of path.split("/")) {
    if (name === "..") return "is outside the output folder";
    if (name === "") return "has an empty name";
    if (name.endsWith(".") || name.endsWith(" ")) return "has a name that ends in a dot or a space";
    if (reservedName.test(name)) return "has a reserved name";
    if (Buffer.byteLength(name) > maxNameBytes) return `has a name over ${maxNameBytes} bytes`;
  }
  return undefined;
}

/** Equal for two paths that macOS or Windows take for one. */
export function foldPath(path: string): string {
  return path.normalize().toLowerCase();
}

/** `a/b/c.ts` → `a`, `a/b`. */
export function parentsOf(path: string): string[] {
  const parents: string[] = [];
  for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) {
    parents.push(path.slice(0, end));
  }
  return parents;
}

/** A scaffold's path comes from the user's config, and is the only kind that may lead outside. */
export function liesOutside({ path, scaffold }: Placed): boolean {
  return scaffold === true && path.startsWith("../");
}

/** Refuses paths that are unsafe, or that cannot exist side by side. */
export function checkPaths(files: readonly Placed[]): void {
  const problems: Problem[] = [];
  const claims = new Map<string, { path: string; isFolder: boolean }>();
  const claim = (path: string, isFolder: boolean): void => {
    const key = foldPath(path);
    const rival = claims.get(key);
    if (!rival) claims.set(key, { path, isFolder });
    else if (rival.path !== path) {
      const both = `${quoted(rival.path)} and ${quoted(path)}`;
      problems.push({ message: `The paths ${both} are one path on macOS and Windows.` });
    } else if (!(isFolder && rival.isFolder)) {
      problems.push({ message: `The path ${quoted(path)} is generated twice.` });
    }
  };
  for (const file of files) {
    if (liesOutside(file)) continue;
    const fault = pathFault(file.path);
    if (fault) problems.push({ message: `The path ${quoted(file.path)} ${fault}.` });
    for (const parent of parentsOf(file.path)) claim(parent, true);
    claim(file.path, false);
  }
  if (problems.length > 0) throw new CodegenError(problems);
}

/** Checks the files' paths, and sorts by them. */
export function inPathOrder<File extends Placed>(files: readonly File[]): File[] {
  checkPaths(files);
  return sortBy(files, ({ path }) => path);
}
