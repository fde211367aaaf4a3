// Inside { }, YAML cuts `decimal(10,2)` at the comma and refuses the brackets of `text[]`. People
// type both, so that punctuation is hidden from the parser and put back into the scalars. Each
// stand-in is one character, which keeps every position, and one that Unicode never assigns.
const standIns = new Map([
  [",", "\uFDD0"],
  ["[", "\uFDD1"],
  ["]", "\uFDD2"],
]);
const originals = new Map(Array.from(standIns, ([original, standIn]) => [standIn, original]));
const hasStandIn = /[\uFDD0-\uFDD2]/;
const anyStandIn = new RegExp(hasStandIn, "g");

const quotedScalar = /(?<![^\s[{,:])(?:"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\n]|''){0,2000}')/;
const argument = String.raw`(?:[^()'"{}[\]:#\n]|::|'[^'\n]{0,200}')`;
const callArguments = String.raw`\((?:${argument}|\(${argument}{0,200}\)){0,400}\)`;
const candidates = new RegExp(
  String.raw`(${quotedScalar.source})|(?<=\w ?|\bin )${callArguments}|(?<=[\p{L}\p{N}_)])(?:\[\])+`,
  "gu",
);

export interface Masked {
  readonly text: string;
  restore(scalar: string): string;
}

export function maskSqlPunctuation(source: string): Masked {
  const unchanged = { text: source, restore: (scalar: string) => scalar };
  if (hasStandIn.test(source) || /\\(u|U0000)FDD[0-2]/i.test(source)) return unchanged;
  const text = source.replace(candidates, (match, isQuoted: string | undefined) =>
    isQuoted ? match : match.replace(/[,[\]]/g, (mark) => standIns.get(mark) ?? mark),
  );
  if (text === source) return unchanged;
  return {
    text,
    restore: (scalar) =>
      hasStandIn.test(scalar)
        ? scalar.replace(anyStandIn, (mark) => originals.get(mark) ?? mark)
        : scalar,
  };
}
