import { createJiti, type Jiti, type JitiOptions } from "jiti";
import * as api from "../index";
import { CodegenError, messageOf, type Location } from "../support/problems";

/** Such as `password: "…"`, `Pwd=…` or `ann:secret@host`. */
const connectionSecret = /(password|pwd|secret|token)["']?\s*[=:]|[^\s"'`]@/i;

export function loaderFor(file: string): Jiti {
  // jiti keeps what it has compiled on disk, which is no place for a password.
  const [caching, forgetful] = [createJiti(file), createJiti(file, { fsCache: false })];
  const settings: JitiOptions = {
    fsCache: false,
    transform: (input) => ({
      code: (connectionSecret.test(input.source) ? forgetful : caching).transform(input),
    }),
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

/** Runs a config from its decoded text, because Node reads no encoding but UTF-8. */
export async function importConfig(file: string, text: string): Promise<unknown> {
  try {
    const settings = { filename: file, async: true, forceTranspile: true };
    const exported = await loaderFor(file).evalModule(text, settings);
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
