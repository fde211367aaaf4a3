// For `@Reconcile()`: whether two spellings of a default mean the same.
import { isMysql, isPostgres, isSqlite, type Driver } from "./engines";

/** The default that TypeORM has read, in the entity's spelling if it means the same. */
export function respelled(found: unknown, wanted: string | undefined, driver: Driver): unknown {
  const isBareText = isSqlite(driver) && wanted === `'${found}'`;
  const meanings = readingsOf(found, wanted, driver).map((sql) => meaningOf(sql, driver));
  if (!isBareText && !meanings.includes(meaningOf(wanted, driver))) return found;
  return wanted && isPostgres(driver) ? lowerOutsideQuotes(wanted) : wanted;
}

/** MySQL's reader puts an expression in quotes, as if it were text. */
function readingsOf(found: unknown, wanted: string | undefined, driver: Driver): unknown[] {
  if (!isMysql(driver) || wanted === undefined || typeof found !== "string") return [found];
  if (isSameBytes(found, wanted)) return [wanted];
  // It reports a label of the binary character set in hexadecimal.
  const hex = /^'0x([\dA-F]*)'$/.exec(found)?.[1];
  if (hex !== undefined && wanted.startsWith("'"))
    return [found, `'${new TextDecoder().decode(bytesOf(hex))}'`];
  if (wanted.startsWith("'") && !/^'_\w+\\'/.test(found)) return [found];
  const sql = found.replace(/^'(.*)'$/s, "$1").replace(/\\(['\\])/g, "$1");
  // It reports each byte of the expression's text as a character.
  const bytes = Uint8Array.from(sql, (character) => character.charCodeAt(0));
  return [found, sql, new TextDecoder().decode(bytes)];
}

function bytesOf(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** Of bytes, MySQL reports those before the first zero, and MariaDB those that make text. */
function isSameBytes(found: string, wanted: string): boolean {
  const hex = /^\(?(?:x'|0x)([\da-f]*)'?\)?$/i.exec(wanted)?.[1]?.toLowerCase();
  if (hex === undefined) return false;
  const reported = /^'?(?:x'|0x)([\da-f]*)'*$/i.exec(found)?.[1]?.toLowerCase();
  if (reported !== undefined) return hex === reported || hex.startsWith(`${reported}00`);
  const text = hex.replace(/../g, (byte) => String.fromCharCode(parseInt(byte, 16)));
  const letters = (value: string): string => value.replace(/\W/g, "");
  return (
    letters(text) === letters(found.replace(/\\./g, "")) || (found === "''" && hex.startsWith("00"))
  );
}

/** A default without what leaves its value the same: casts, brackets, quotes and letter case. */
function meaningOf(sql: unknown, driver: Driver): string | undefined {
  let text = String(sql ?? "null");
  // TypeORM's reader leaves a cast's size behind.
  if (isPostgres(driver))
    text = text.replace(/::[\w\s.[\]\-"]+/g, "").replace(/(?<=[')]|NULL)\([\d,]+\)[\w [\]]*/g, "");
  if (isMysql(driver)) {
    // MariaDB reports escapes, and MySQL the characters that they stand for.
    text = narrow(text).replace(/\n/g, "n").replace(/\r/g, "r").replace(/\\/g, "");
    text = text.replace(/\b_[a-z\d]+(?=')/g, "").replace(`\`${driver.database}\`.`, "");
  }
  while (/^\(.*\)$/s.test(text)) text = text.slice(1, -1).trim();
  const [, quote, quoted] = /^N?(['"])(.*)\1$/s.exec(text) ?? [];
  // A time with a zone is printed in that of the session.
  const [, time, fraction = "", zone] =
    /^(\d{4}-.*:\d\d)(\.\d+)?([-+][\d:]+)$/.exec(quoted ?? "") ?? [];
  const instant = isPostgres(driver) ? Date.parse(`${time}${zone}`) : NaN;
  if (!Number.isNaN(instant)) return `${instant}${fraction}`;
  if (quote) return quoted?.split(quote + quote).join(quote);
  const word = lowerOutsideQuotes(text).replace(/^\+ ?/, "");
  return word === "null" ? undefined : word === "true" ? "1" : word === "false" ? "0" : word;
}

/** MySQL's catalog has question marks for a character of four bytes. */
export function narrow(text: string): string {
  return text.replace(/[?\u{10000}-\u{10ffff}]+/gu, "?");
}

function lowerOutsideQuotes(sql: string): string {
  return sql.replace(/'[^']*'|[^']+/g, (part) =>
    part.startsWith("'") ? part : part.toLowerCase(),
  );
}
