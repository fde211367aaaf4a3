// The one place where users' text becomes Mermaid or Markdown.

// Mermaid reads labels as Markdown and HTML, and finds `direction LR` even between quotes.
const special =
  /[^\p{L}\p{M}\p{N} _,-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^-|^ |(?<=direction) /giu;

/** For use between double quotes, where `#35;` stands for a character. */
export function escapeText(text: string): string {
  return text.replace(special, (character) => `#${character.codePointAt(0)};`) || " ";
}

export function escapeMarkdown(text: string): string {
  return escapeText(text).replaceAll("#", "&#");
}

/** A column's name or type, where Mermaid has no escapes: `2nd gear` → `_2nd_gear`. */
export function toWord(text: string): string {
  return text
    .replace(/[^\p{L}\p{M}\p{N}_-]|[\u0080-\u00bf\u{10000}-\u{10ffff}]/gu, "_")
    .replace(/^(?=[\d-]|$|[fpu]k\b)/i, "_");
}
