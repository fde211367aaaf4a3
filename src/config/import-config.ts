import { dirname, join } from "node:path";
import { createJiti, type Jiti, type JitiOptions } from "jiti";
import { cacheFolder } from "../support/cache-folder";
import { CodegenError, messageOf, type Location } from "../support/problems";

/** What must not reach the cache, such as `password: "…"`, `Pwd=…` or `ann:secret@host`. */
const connectionSecret = /(password|pwd|secret|token)["']?\s*[=:]|[^\s"'`]@/i;

export function loaderFor(file: string, api: object): Jiti {
  const settings: JitiOptions = {
    fsCache: false,
    transform: compilerFor(file),
    // The import then costs nothing, and works where the command is installed globally.
    virtualModules: { "entity-codegen": api },
  };
  try {
    return createJiti(file, { ...settings, tsconfigPaths: true });
  } catch {
    // A tsconfig that cannot be read matters only to a config that uses its `paths`.
    return createJiti(file, settings);
  }
}

/** Loading the compiler takes longer than a run with nothing to do, so its results are kept. */
function compilerFor(file: string): JitiOptions["transform"] {
  const forgetful = createJiti(file, { fsCache: false });
  const caching = createJiti(file, { fsCache: join(cacheFolder(dirname(file)), "configs") });
  return (input) => {
    try {
      if (!connectionSecret.test(input.source)) return { code: caching.transform(input) };
    } catch {
      // A cache that cannot be written, as on a full disk, only costs time.
    }
    return { code: forgetful.transform(input) };
  };
}

/** Runs a config from its decoded text, because Node reads no encoding but UTF-8. */
export async function importConfig(file: string, text: string, api: object): Promise<unknown> {
  try {
    const settings = { filename: file, async: true, forceTranspile: true };
    const exported = await loaderFor(file, api).evalModule(text, settings);
    return await defaultExport(exported as object);
  } catch (error) {
    throw new CodegenError(describeFailure(error, file), { cause: error });
  }
}

function defaultExport(exported: object): unknown {
  if (Object.hasOwn(exported, "default")) return (exported as { default: unknown }).default;
  if (!Object.hasOwn(exported, "__esModule") && Object.keys(exported).length > 0) return exported;
  throw new Error("It has no default export. Write: export default defineConfig({ ... })");
}

function describeFailure(error: unknown, file: string): { message: string; location: Location } {
  const [cause = "", parsedAt = ""] = messageOf(error).split("\n");
  const message = `The config did not load. ${cause.trim()}`;
  // A syntax error has its place on the message's second line, any other error in its stack.
  const frames = String((error as Error | undefined)?.stack).split("\n");
  const syntax = /^\s*(.+):(\d+):\d+$/.exec(parsedAt);
  if (syntax?.[1]) return { message, location: { file: syntax[1], line: Number(syntax[2]) } };
  const line = frames.find((frame) => frame.includes(`${file}:`))?.match(/:(\d+):\d+\)?$/)?.[1];
  return { message, location: { file, line: line === undefined ? undefined : Number(line) } };
}
