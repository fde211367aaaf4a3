// Letters, digits and marks that TypeScript takes in a name, less the joiners and connectors.
const separators = /(?:[^\p{ID_Continue}]|[\p{Pc}\p{Cf}\p{Po}])+/u;
const caseBoundary =
  /(?<=\p{Ll}\p{Nd}*|\p{Nd}(?=.\p{Ll}))(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!.s(?!\p{Ll}))/u;

/** `userIDs` → user, IDs. `HTTPStatus` → HTTP, Status. `wind-speed` → wind, speed. */
export function splitWords(name: string): string[] {
  if (/^[a-z\d]+(_[a-z\d]+)*$/.test(name)) return name.split("_");
  const words = name.split(separators).flatMap((part) => (part ? part.split(caseBoundary) : []));
  return words.length > 0 ? words : spellOut(name);
}

const symbolNames = new Map([
  ["%", "percent"],
  ["#", "number"],
  ["$", "dollar"],
  ["&", "and"],
  ["@", "at"],
  ["+", "plus"],
  ["-", "minus"],
  ["*", "star"],
  ["/", "slash"],
  ["=", "equals"],
  ["<", "less"],
  [">", "greater"],
  ["?", "question"],
  ["!", "bang"],
  [".", "dot"],
  ["_", "underscore"],
  ["€", "euro"],
  ["£", "pound"],
]);

function spellOut(symbols: string): string[] {
  const words = [...symbols].flatMap((symbol) => symbolNames.get(symbol) ?? []);
  return words.length > 0 ? words : ["unnamed"];
}

/** Like `splitWords`, but `growth %` → growth, percent. */
export function splitWordsAndSymbols(name: string): string[] {
  return splitWords(
    name.replace(/[^\w\s.-]/gu, (symbol) => {
      const word = symbolNames.get(symbol);
      return word ? ` ${word} ` : symbol;
    }),
  );
}

export function capitalize(word: string): string {
  const first = word.slice(0, (word.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
  return first.toUpperCase() + word.slice(first.length);
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => capitalize(word.toLowerCase())).join("");
}

export function camelCase(words: readonly string[]): string {
  return (words[0] ?? "").toLowerCase() + pascalCase(words.slice(1));
}

export function kebabCase(words: readonly string[]): string {
  return words.join("-").toLowerCase();
}

/** For comparing names however they are split or cased: `order_item` equals `OrderItem`. */
export function flatten(words: readonly string[]): string {
  return words.join("").toLowerCase();
}
