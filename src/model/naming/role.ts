import { singular } from "./inflect";
import { flatten, splitWords } from "./words";

/**
 * What a key's columns call its target, or nothing if they do not say:
 * `billing_address_id` → billing address; (`home_farm`, `home_plot`) → home.
 */
export function roleOf(
  columns: readonly string[],
  referencedColumns: readonly string[],
): string[] | undefined {
  const telling = columns
    .map((name, index) => ({
      words: splitWords(name),
      referenced: flatten(splitWords(referencedColumns[index] ?? "")),
    }))
    .filter(({ words, referenced }) => flatten(words) !== referenced);
  const [first] = telling;
  if (!first) return undefined;
  if (telling.length === 1) return nonEmpty(withoutId(first.words));

  const shared = first.words.findIndex((word, index) =>
    telling.some(({ words }) => words[index]?.toLowerCase() !== word.toLowerCase()),
  );
  if (shared !== 0)
    return nonEmpty(withoutId(first.words.slice(0, shared < 0 ? undefined : shared)));

  // Run-together names show their prefix only against what they reference: homefarm, homeplot.
  const [prefix, ...others] = telling.map(({ words, referenced }) =>
    flatten(words).endsWith(referenced) ? flatten(words).slice(0, -referenced.length) : undefined,
  );
  return prefix && others.every((other) => other === prefix) ? [prefix] : undefined;
}

const wordsEndingInId =
  /^(.{0,2}|hybr|inval|val|liqu|flu|sol|rap|pyram|andro|aster|orch|prepa|unpa|rig|hum|squ)id$/i;

export function withoutId(words: readonly string[]): string[] {
  const last = words.at(-1) ?? "";
  if (/^(id|uuid|guid)$/i.test(last)) return words.slice(0, -1);
  if (words[0]?.toLowerCase() === "id") return words.slice(1);
  const isRunTogether = /id$/i.test(last) && !wordsEndingInId.test(last);
  return isRunTogether ? [...words.slice(0, -1), last.slice(0, -2)] : [...words];
}

function nonEmpty(words: string[]): string[] | undefined {
  return words.length > 0 ? words : undefined;
}

/** Equal for `order_items`, `OrderItem` and `orderitem`. */
export function nounOf(words: readonly string[]): string {
  return flatten(singular(words));
}
