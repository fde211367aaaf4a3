import { CodegenError, type KeyPath, type Location } from "../support/problems";
import { locationIn, readText } from "../support/read-text";
import { didYouMean } from "../support/suggest";
import { foldKey, valueOf, type KeyLocator } from "../validation/input";
import { withoutJsonComments } from "./json-comments";
import { parseAny } from "./parse-any";
import { parseUsual } from "./parse-usual";
import { maskSqlPunctuation } from "./sql-punctuation";
import { TreeBuilder, type Places } from "./tree-builder";

export interface Document {
  /** For `validate`, which turns it into plain data. */
  readonly value: unknown;
  readonly locate: KeyLocator;
  /** The values that an alias refers to. */
  readonly aliased?: ReadonlySet<unknown>;
}

/** The documents of a YAML or JSON file that are not empty. */
export function readDocuments(path: string, cwd: string): Document[] {
  const content = readText(path, cwd);
  const text = /\.json$/i.test(path) ? withoutJsonComments(content) : content;
  const locatorOf = lazyLocators(text, path);
  const { values, aliased } = parse(text, path);
  return values.map((value, index) => ({ value, locate: locatorOf(index), aliased }));
}

/** For a file that holds one document. An empty file is an empty mapping. */
export function readDocument(path: string, cwd: string): Document {
  const [first, second] = readDocuments(path, cwd);
  if (!second) return first ?? { value: new Map(), locate: () => ({ file: path }) };
  const message = "this starts a second document, but the file may hold only one.";
  throw new CodegenError({ message, location: second.locate([]) });
}

/** Drops the top-level keys that only hold anchors: `x-...`, or a key whose content is aliased. */
export function withoutAnchorHolders(
  { value, aliased }: Document,
  known: readonly string[],
): unknown {
  if (!(value instanceof Map)) return value;
  const isAliased = (item: unknown): boolean => aliased?.has(item) ?? false;
  const isHolder = (key: string, content: unknown): boolean => {
    if (known.some((name) => foldKey(name) === foldKey(key))) return false;
    if (/^(x-|[._])/.test(key) || isAliased(content)) return true;
    // Any looser rule would pass over a misspelt `tables`.
    const items = content instanceof Map || Array.isArray(content) ? [...content.values()] : [];
    return items.some(isAliased) && didYouMean(key, known) === undefined;
  };
  return new Map([...value].filter(([key, content]) => !isHolder(key, content)));
}

function parse(
  text: string,
  file: string,
  places?: Places,
): { values: unknown[]; aliased: ReadonlySet<unknown> } {
  const masked = maskSqlPunctuation(text);
  let builder = new TreeBuilder(file, masked, places);
  let values = parseUsual(builder);
  if (!values) {
    places?.clear();
    builder = new TreeBuilder(file, masked, places);
    values = parseAny(builder);
  }
  if (builder.problems.length > 0) throw new CodegenError(builder.problems);
  return { values: values.filter((value) => valueOf(value) !== null), aliased: builder.aliased };
}

/** Keeps only the text, and parses it again if a place is ever asked for. */
function lazyLocators(text: string, file: string): (document: number) => KeyLocator {
  const places: Places = new Map();
  let values: unknown[] | undefined;
  return (document) =>
    (path, part): Location => {
      values ??= parse(text, file, places).values;
      return locationIn(text, offsetOf(values[document], path, places, part), file);
    };
}

/** Goes as far along the path as the document does. A scalar is shown itself, else its key. */
function offsetOf(root: unknown, path: KeyPath, places: Places, part?: "key"): number {
  let value = root;
  let offset = places.get(root)?.values().next().value?.[0] ?? 0;
  for (const step of path) {
    const children = places.get(value);
    const isSpelling = (key: string | number): boolean => foldKey(`${key}`) === foldKey(`${step}`);
    const key = children?.has(step) ? step : [...(children?.keys() ?? [])].find(isSpelling);
    const place = key === undefined ? undefined : children?.get(key);
    if (!place) break;
    value = value instanceof Map ? value.get(key) : (value as unknown[])[Number(key)];
    offset = part === "key" || value instanceof Map || Array.isArray(value) ? place[0] : place[1];
  }
  return offset;
}
