/** The elements of PostgreSQL's `{a,"b c"}`, unless it is nested or holds a null. */
export function parseArray(text: string): string[] | undefined {
  const elements: string[] = text.match(/"(?:[^"\\]|\\[^])*"|[^,"{}]+/g) ?? [];
  if (text !== `{${elements.join(",")}}`) return undefined;
  const values = elements.map((item) => item.trim());
  if (values.some((item) => /^null$/i.test(item))) return undefined;
  return values.map((item) =>
    item.startsWith('"') ? item.slice(1, -1).replace(/\\([^])/g, "$1") : item,
  );
}
