// Keys that the engine tells apart, and that a library may take for one another or for something else.
import { range } from "./choices";
import type { Engine } from "./model";
import { quoted, split, type Type } from "./types";

const counted = (spell: (digit: number) => string) => range(4).map((at) => spell(at + 1));
const pastDoubles = counted((digit) => String(2n ** 60n + BigInt(digit)));

/** Sets of four values of the type, no two of them equal. */
export function neighboursOf(type: Type, engine: Engine): string[][] {
  const { sql, family, extremes, values } = type;
  const hasMicroseconds = extremes.some((value) => /\.\d{6}'/.test(value));
  switch (family) {
    case "integer":
      return extremes.includes("9007199254740993") ? [pastDoubles] : [];
    case "decimal":
      return longDecimals(type);
    case "float":
      return extremes.includes("0.30000000000000004")
        ? [split("0.3 0.30000000000000004 1e21 1e-7")]
        : [];
    case "timestamp":
      return hasMicroseconds ? [counted((digit) => `'2024-01-02 03:04:05.12300${digit}'`)] : [];
    case "time":
      return hasMicroseconds ? [counted((digit) => `'03:04:05.00000${digit}'`)] : [];
    case "binary":
      // No UTF-8, so each becomes the same text.
      return [counted((digit) => values[0]!.replace("61626364", `fffe808${digit}`))];
    case "bits":
      return sql === "bit(64)" ? [pastDoubles] : [];
    case "text":
      return extremes.length > 0 ? texts(type, engine) : [];
    default:
      return [];
  }
}

function longDecimals({ extremes }: Type): string[][] {
  const has = (digits: RegExp) => extremes.some((value) => digits.test(value));
  return [
    ...(has(/^\d{16}/) ? [pastDoubles] : []),
    ...(has(/^\d{20,}\.\d{10}/) ? [counted((digit) => `1234567890.000000000${digit}`)] : []),
  ];
}

function texts({ sql, extremes, ignoresCase }: Type, { padsText }: Engine): string[][] {
  const isLong = extremes.some((value) => value.length > 12);
  const keepsSpaces = !padsText && !/^char(acter)?\(|RTRIM/i.test(sql);
  return [
    quoted("1", "01", "1.0", "1e0"),
    // What joins the parts of a key in one library or another.
    quoted("1_1", "1,1", "1-1", "1"),
    ...(isLong ? [quoted("constructor", "__proto__", "toString", "undefined")] : []),
    ...(ignoresCase ? [] : [quoted("ab", "AB", "Ab", "aB")]),
    ...(keepsSpaces ? [quoted("a", "a ", " a", "a  ")] : []),
  ];
}
