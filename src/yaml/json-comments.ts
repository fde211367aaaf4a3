const stringOrComment = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Many editors allow comments in JSON. Spaces take their place, which keeps every position. */
export function withoutJsonComments(text: string): string {
  if (!/\/[/*]/.test(text) || !/^\s*[{/]/.test(text)) return text;
  return text.replace(stringOrComment, (found) =>
    found.startsWith('"') ? found : found.replace(/[^\n]/g, " "),
  );
}
