import pluralize from "pluralize";

// The library would make these Datum, Medium and so on. They match at the end of a run-together name.
const uncountable =
  /(data|media|criteria|info|staff|equipment|software|feedback|series|species|news)$/;

// Singular words and abbreviations that only look plural.
const singularLookalikes =
  /(ss|sis|xis|atus|[mn]pus|nsus|bonus|virus|focus|radius|ous|alias|canvas|atlas|^gas|^bias|^lens|ics)$|^(bus|sms|mms|gps|dns|cms|lms|aws|ios|pos|sys|tls|https|cors|ops|saas)$/;
const pluralLookalikes =
  /(taxis|topics|metrics|clinics|comics|lyrics|pics|epics|graphics|rubrics|characteristics|fabrics|tactics)$/;

// Endings that the library's Latin and Greek rules get wrong for everyday words.
const plainPlurals =
  /(^bases|cookies|movies|caches|niches|curves|valves|waves|saves|moves|drives|archives|objectives|taxis|menus|skus|apis|schemas|quotas|areas)$/;
const plainSingulars =
  /(schema|index|status|radius|human|german|roman|formula|forum|medium|matrix|virus)$/;

/** Only the last word changes: `order items` → `order item`. */
export function singular(words: readonly string[]): string[] {
  return inflectLast(words, (word) => {
    const isSingular = singularLookalikes.test(word) && !pluralLookalikes.test(word);
    if (word.length < 3 || isSingular || uncountable.test(word)) return word;
    if (plainPlurals.test(word)) return word.slice(0, -1);
    // Without an s, only a well-known irregular is a plural: `pizza` and `taxi` are not.
    return /s$|(people|children|men|feet|teeth|mice|geese)$/.test(word) &&
      !/(abdo|speci|regi|lu|^o|^a)men$/.test(word)
      ? pluralize.singular(word)
      : word;
  });
}

export function plural(words: readonly string[]): string[] {
  const last = words.at(-1) ?? "";
  // No English ending suits a word in another script.
  if (!/[\p{Script=Latin}\d]$/u.test(last)) return [...words, "list"];
  if (!/^[a-z]+$/i.test(last)) return [...words.slice(0, -1), last.replace(/s?$/i, "s")];
  return inflectLast(words, (word) => {
    if (uncountable.test(word)) return word;
    if (plainSingulars.test(word)) return /[sx]$/.test(word) ? `${word}es` : `${word}s`;
    return pluralize.plural(word);
  });
}

function inflectLast(words: readonly string[], inflect: (word: string) => string): string[] {
  const last = words.at(-1) ?? "";
  if (!/^[a-z][a-z\d]*$/i.test(last)) return [...words];
  const lower = last.toLowerCase();
  const inflected = inflect(lower) || lower;
  const isUpper = last.length > 1 && last === last.toUpperCase();
  const initial = last[0] === lower[0] ? inflected.charAt(0) : inflected.charAt(0).toUpperCase();
  return [...words.slice(0, -1), isUpper ? inflected.toUpperCase() : initial + inflected.slice(1)];
}
