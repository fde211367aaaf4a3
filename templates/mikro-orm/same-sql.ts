const cast =
  /::\s*("[^"]*"|\w+)(\.("[^"]*"|\w+))?( varying| precision)?(\(\d+(,-?\d+)?\))?( with(out)? time zone)?(\[\])*/g;
const literal = /^\(*(?:_\w+)?\\?'((?:[^']|''|\\')*?)\\?'\)*$/s;
const synonyms: Record<string, string> = { true: "1", false: "0", current_timestamp: "now" };

/** Without what databases reword: casts, character sets, quotes, brackets, spaces and letter case. */
export function plain(sql: string): string {
  return sql
    .toLowerCase()
    .replace(cast, "")
    .replace(/\bx\\?'([\da-f]*)\\?'/g, "0x$1")
    .replace(/(?<![\w'])_[a-z]\w*(?=\\*')/g, "")
    .replace(/\b(true|false|current_timestamp)\b/g, (word) => synonyms[word] ?? word)
    .replace(/[\s()[\]'"`\\]+/g, " ")
    .replace(/ ?([^\w ]) ?/g, "$1")
    .trim();
}

/** Whether two expressions differ only in their spelling. */
export function isSameSql(one: unknown, other: unknown): boolean {
  if (one == null || other == null) return (one ?? other) == null;
  return plain(asShown(String(one), String(other))) === plain(asShown(String(other), String(one)));
}

/** MySQL's catalog shows question marks for an emoji. */
function asShown(sql: string, counterpart: string): string {
  return (sql + counterpart).includes("?") ? sql.replace(/[?\u{10000}-\u{10ffff}]+/gu, "?") : sql;
}

export function isSameDefault(one: unknown, other: unknown): boolean {
  const [a, b] = [one, other].map((sql) => {
    const bare = asShown(String(sql ?? "null"), `${one}${other}`).replace(cast, "");
    return /^\(*null\)*$/i.test(bare) ? undefined : bare;
  });
  if (a === undefined || b === undefined) return a === b;
  const [first, second] = [a, b].map((sql) => literal.exec(sql)?.[1]?.replace(/['\\]/g, ""));
  if (first !== undefined && first === second) return true;
  const [x = "", y = ""] = [first ?? plain(a), second ?? plain(b)];
  const isNumber = (text: string): boolean => /^[-+]?[\d.]{1,15}(e[-+]?\d+)?$/i.test(text);
  if (isNumber(x) && isNumber(y) && (first === undefined || second === undefined)) return +x === +y;
  // A time with a zone is printed in that of the session.
  const instant = (text: string): number =>
    Date.parse(/^\d{4}-.*:\d\d[-+]\d/.test(text) ? text : "");
  return (
    instant(x) === instant(y) || ((first === undefined || second === undefined) && isSameSql(a, b))
  );
}
