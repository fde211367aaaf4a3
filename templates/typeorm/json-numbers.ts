/** The numbers anywhere in a document. A driver may give a long one as text. */
export function numbersIn(value: unknown): unknown[] {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(numbersIn);
  return typeof value === "number" || /^-?\d{16,}$/.test(String(value)) ? [value] : [];
}

/** A number of the stored JSON that loading has changed into one of these. */
export function changedAmong(numbers: unknown[], stored: string): string | undefined {
  const kept = new Set(numbers);
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  const isRounded = (text: string): boolean => digitsOf(text) !== digitsOf(String(+text));
  return stored
    .match(/(?<![-"\w.])-?\d+(\.\d+)?(e[-+]?\d+)?/gi)
    ?.find((text) => kept.has(text) || (kept.has(+text) && isRounded(text)));
}
