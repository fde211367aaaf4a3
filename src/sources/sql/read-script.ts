import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { CodegenError, quoted, type Warn } from "../../support/problems";
import { readText } from "../../support/read-text";
import { splitScript, type ClientCommand } from "./split-script";
import { placeOf, type EmbeddedDialect, type Script } from "./statement";

export interface ScriptSettings {
  readonly cwd: string;
  readonly dialect: EmbeddedDialect;
  readonly warn: Warn;
}

const includes = /^(\\(i|ir|include|include_relative)|\.read)$/;
/** The client commands that could have changed the schema. None but an include is carried out. */
const effective = /^(\\(!|gexec|if|copy)|\.(import|load|restore|shell|system))$/;

/** A file's statements, with those of the files that it includes in their place. */
export function readScript(
  file: string,
  settings: ScriptSettings,
  readers: readonly string[] = [],
): Script {
  const { cwd, dialect, warn } = settings;
  const chain = [...readers, resolve(cwd, file)];
  return splitScript(readText(file, cwd), file, dialect).flatMap((part) => {
    if ("sql" in part) return part;
    if (includes.test(part.command)) {
      return readScript(includedFile(part, cwd, chain), settings, chain);
    }
    if (effective.test(part.command)) {
      warn("skipped-statement", `${placeOf(part)}: ${part.command} is not carried out.`);
    }
    return [];
  });
}

function includedFile(include: ClientCommand, cwd: string, chain: readonly string[]): string {
  const { command, argument, file, line } = include;
  const name = argument.replace(/[\s;]+$/, "").replace(/^(['"])(.*)\1$/, "$2");
  const beside = isAbsolute(name) ? name : join(dirname(file), name);
  // The client may have been meant to start in the file's folder.
  const candidates = /^\\(ir|include_relative)$/.test(command) ? [beside] : [name, beside];
  const found = candidates.find((path) => existsSync(resolve(cwd, path)));
  if (found !== undefined && !chain.includes(resolve(cwd, found))) return found;
  const cause = found === undefined ? "there is no such file" : "it is being read already";
  const message = `cannot include ${quoted(name)}: ${cause}.`;
  throw new CodegenError({ message, location: { file, line } });
}
