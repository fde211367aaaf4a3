import { CodegenError, type KeyPath } from "../support/problems";
import { entriesOf, type KeyLocator } from "../validation/input";
import { ProblemList } from "../validation/problem-list";
import { validParts } from "../validation/validate";
import type { Config } from "./config";
import { configDefinition, optionsDefinition } from "./definition";
import type { GenerateOptions } from "./options";

const sourceKinds = ["url", "yaml", "sql", "schema"];
const kindOfSetting = { driverOptions: "url", dialect: "sql" };

/** What `generate` was given, which plain JavaScript can get wrong. */
export function checkOptions(input: unknown): GenerateOptions {
  const problems = new ProblemList();
  const options = validParts(optionsDefinition, input, problems);
  const source = options && checkSource(options.source, input, [], problems);
  if (problems.size === 0 && !source) {
    problems.add([], '"source" is missing.', 'Add one, such as source: { yaml: "schema.yaml" }.');
  } else if (problems.size === 0 && source && "url" in source && !source.url) {
    problems.add(["source", "url"], "this has no value: its variable is probably not set.");
  }
  if (problems.size > 0) throw new CodegenError(problems.list());
  return { ...options, source } as GenerateOptions;
}

/** `input` is what a config exports, or a parsed file. */
export function checkConfig(input: unknown, locate: KeyLocator): Config {
  const problems = new ProblemList(locate);
  const config = validParts(configDefinition, input, problems);
  const written = entriesOf(input)?.get("projects");
  const names = new Set<string>();
  const projects = config?.projects?.map((project, index) => {
    const at = ["projects", index];
    if (project.name !== undefined && names.size === names.add(project.name).size) {
      problems.add([...at, "name"], "another project has this name.");
    }
    const entry: unknown = Array.isArray(written) ? written[index] : undefined;
    return { ...project, source: checkSource(project.source, entry, at, problems) };
  });
  const source = checkSource(config?.source, input, [], problems);
  if (problems.size > 0) throw new CodegenError(problems.list());
  return { ...config, source, projects } as Config;
}

/** `holder` is the mapping that has the source, as it was written. */
function checkSource(
  source: unknown,
  holder: unknown,
  holderAt: KeyPath,
  problems: ProblemList,
): object | undefined {
  const at = [...holderAt, "source"];
  if (typeof source !== "object" || source === null || problems.covers(at)) return undefined;
  const written = entriesOf(entriesOf(holder)?.get("source"));
  const kinds = sourceKinds.filter((kind) => kind in source);
  // `url: process.env.NAME` without a value fails only the project that has it, when that runs.
  if (kinds.length === 0 && written?.has("url")) return { ...source, url: undefined };
  if (kinds.length !== 1) return problems.add(at, "give one of url, yaml, sql and schema.");

  for (const [setting, kind] of Object.entries(kindOfSetting)) {
    if (!(setting in source) || kind in source) continue;
    const hint = setting === "dialect" ? "Put it beside `source`." : undefined;
    problems.addAtKey(at, setting, `${setting} belongs here only with ${kind}.`, hint);
  }
  // A schema is validated by its own reader, to which a label such as `1.10` must come as typed.
  const schema = written?.get("schema");
  return schema instanceof Map ? { schema: Object.fromEntries(schema) } : source;
}
