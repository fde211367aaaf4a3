import { availableParallelism } from "node:os";
import type { FormatConfig } from "oxfmt";
import type { Options } from "prettier";
import type { GeneratedFile } from "../../emit/statements";
import { inLanes } from "../../support/lanes";
import { reconcile, type Layout } from "./reconcile";

export interface FastJob extends GeneratedFile {
  readonly options: Options;
}

/** The formatted texts in order, with nothing where only prettier can be trusted to give one. */
export type FastFormat = (jobs: readonly FastJob[]) => Promise<(string | undefined)[]>;

const sharedOptions = new Set(
  `arrowParens bracketSpacing endOfLine objectWrap printWidth quoteProps semi singleQuote tabWidth
  trailingComma useTabs`.split(/\s+/),
);

// These have no effect on a `.ts` file without JSX or embedded languages.
const idleOptions = new Set(
  `$schema bracketSameLine embeddedLanguageFormatting htmlWhitespaceSensitivity jsxBracketSameLine
  jsxSingleQuote proseWrap requirePragma singleAttributePerLine vueIndentScriptAndStyle`.split(
    /\s+/,
  ),
);
const embeddedLanguage = /\b(css|gql|graphql|html|markdown|md|styled\S*)`|\*\/\s*`/;

// Options that oxfmt lacks, at the values that it behaves by. Many configs spell them out.
const fixedOptions = new Map<string, unknown>([
  ["checkIgnorePragma", false],
  ["experimentalOperatorPosition", "end"],
  ["experimentalTernaries", false],
  ["insertPragma", false],
  ["parser", "typescript"],
  ["rangeStart", 0],
]);

export function suitsFastFormat({ path, content }: GeneratedFile): boolean {
  return /\.[cm]?ts$/.test(path) && !(content.includes("`") && embeddedLanguage.test(content));
}

/** oxfmt is optional, has no build for some platforms, and does not load in Jest's sandbox. */
export async function loadFastFormat(): Promise<FastFormat | undefined> {
  try {
    const { format } = await import("oxfmt");
    // The first call loads the native module.
    await format("empty.ts", "");
    return async (jobs) => {
      const texts = new Map<FastJob, string | undefined>();
      // oxfmt starts a thread for each call under way: all files at once take three times as long.
      await inLanes(jobs, availableParallelism() * 2, async (job) => {
        const config = toOxfmtConfig(job);
        if (!config) return;
        const { code, errors } = await format(job.path, job.content, config);
        if (errors.length === 0) texts.set(job, reconcile(code, job.content, config));
      });
      return jobs.map((job) => texts.get(job));
    };
  } catch {
    return undefined;
  }
}

function toOxfmtConfig({ options, content }: FastJob): (FormatConfig & Layout) | undefined {
  const config: FormatConfig & Layout = { printWidth: 80, tabWidth: 2 };
  for (const [name, value] of Object.entries(options)) {
    if (idleOptions.has(name) || fixedOptions.get(name) === value) continue;
    if (name === "plugins" && options.plugins?.length === 0) continue;
    if (name === "endOfLine" && value === "auto" && !content.includes("\r")) continue;
    // An editorconfig's `max_line_length = off` gives Infinity, which arrives in JSON as null.
    if (!sharedOptions.has(name) || value === null) return undefined;
    config[name] = value;
  }
  return config;
}
