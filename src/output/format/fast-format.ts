import type { FormatConfig } from "oxfmt";
import type { Options } from "prettier";
import type { GeneratedFile } from "../../emit/statements";

/** The formatted text, or nothing where only prettier can be trusted to give it. */
export type FastFormat = (file: GeneratedFile, options: Options) => Promise<string | undefined>;

const sharedOptions = new Set(
  `arrowParens bracketSpacing endOfLine objectWrap printWidth quoteProps semi singleQuote tabWidth
  trailingComma useTabs`.split(/\s+/),
);

// These have no effect on a `.ts` file without JSX or embedded languages.
const otherLanguagesOptions = new Set(
  `$schema bracketSameLine embeddedLanguageFormatting htmlWhitespaceSensitivity jsxBracketSameLine
  jsxSingleQuote proseWrap singleAttributePerLine vueIndentScriptAndStyle`.split(/\s+/),
);
const embeddedLanguage = /\b(css|gql|graphql|html|markdown|md|styled\S*)`|\*\/\s*`/;

/** oxfmt is optional, has no build for some platforms, and does not load in Jest's sandbox. */
export async function loadFastFormat(): Promise<FastFormat | undefined> {
  try {
    const { format } = await import("oxfmt");
    // The first call loads the native module.
    await format("empty.ts", "");
    return async ({ path, content }, options) => {
      const config = toOxfmtConfig(options, content);
      if (!config || !/\.[cm]?ts$/.test(path) || embeddedLanguage.test(content)) return undefined;
      const { code, errors } = await format(path, content, config);
      return errors.length === 0 ? code : undefined;
    };
  } catch {
    return undefined;
  }
}

function toOxfmtConfig(options: Options, content: string): FormatConfig | undefined {
  const config: FormatConfig = { printWidth: 80 };
  for (const [name, value] of Object.entries(options)) {
    if (name === "plugins" && options.plugins?.length === 0) continue;
    if (name === "endOfLine" && value === "auto" && !content.includes("\r")) continue;
    // JSON has no Infinity, which an editorconfig's `max_line_length = off` gives.
    if (value === null || value === Infinity) return undefined;
    if (sharedOptions.has(name)) config[name] = value;
    else if (!otherLanguagesOptions.has(name)) return undefined;
  }
  return config;
}
