import { type Choice, chance, derive, pick, rotate } from "./choices";

export type Family =
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "text"
  | "enum"
  | "uuid"
  | "binary"
  | "bits"
  | "date"
  | "timestamp"
  | "epoch"
  | "time"
  | "json"
  | "array"
  | "range"
  | "spatial"
  | "other";

/** Values are SQL literals. If the type can be a key, no two of them are equal. */
export interface Type {
  sql: string;
  family: Family;
  /** Numbers among these are positive, and texts in lower case. */
  values: string[];
  extremes: string[];
  /** Beside the type's own values. */
  defaults: string[];
  canBeKey: boolean;
  ignoresCase?: boolean;
  /** Whether the engine takes a default only as an expression. */
  bracketsDefault?: boolean;
}

const unkeyed: Family[] = ["json", "array", "spatial", "other"];

export function type(
  sql: string,
  family: Family,
  values: string[],
  more: Partial<Type> = {},
): Type {
  const canBeKey = !unkeyed.includes(family);
  return { sql, family, values, extremes: [], defaults: [], canBeKey, ...more };
}

/** Draws the family first, so that one with many spellings does not crowd out the rest. */
export function pickType(types: Type[], choice: Choice) {
  const families = [...new Set(types.map(({ family }) => family))];
  const family = pick(families, choice, "family");
  const isEven = chance(50, choice, "even");
  return pick(
    types.filter((type) => !isEven || type.family === family),
    choice,
    "type",
  );
}

/** The type's values, led by up to three of its extremes unless `extremes` is zero. */
export const valuesOf = (type: Type, extremes: Choice) => [
  ...(extremes ? rotate(type.extremes, derive(extremes, "first")).slice(0, 3) : []),
  ...type.values,
];

export const quoteText = (text: string) => `'${text.replaceAll("'", "''")}'`;
export const quoted = (...texts: string[]) => texts.map(quoteText);
export const split = (literals: string) => literals.split(" ");

export function integerType(sql: string, bits: number, defaults: string[], isSigned = true) {
  const size = 2n ** BigInt(isSigned ? bits - 1 : bits);
  const extremes = [size - 1n, 0n, ...(isSigned ? [-size, -1n] : [size / 2n])];
  if (bits === 64) extremes.push(2n ** 53n + 1n, 2n ** 53n);
  return type(sql, "integer", split("3 7 12 40"), {
    extremes: extremes.map(String),
    defaults: [
      "0",
      "1",
      "'0'",
      "'5'",
      "+2",
      "(0)",
      "(1 + 1)",
      ...(isSigned ? ["-1", "'-1'", "(-1)"] : []),
      ...defaults,
    ],
  });
}

// What follows is alike on every engine.

export const words = ["ash", "birch", "cedar", "dogwood"];
export const codes = ["ab", "cd", "ef", "gh"];

export const oddTexts = [
  "",
  "it's",
  "ok 👍",
  " padded ",
  "007",
  "back\\slash",
  "null",
  'say "hi"',
  '{"a": 1}',
  "Ünï 日本語",
  "two\nlines",
  "why?",
  "$1 :name",
  "true",
  "2024-01-02",
  "1e3",
  "a,b",
  "50%_",
  "[1]",
  "${x} `y`",
];

export const textDefaults = [
  "",
  "new",
  "it's",
  "0",
  "NULL",
  "now()",
  "don't know",
  "a\\b",
  "👍",
  "(none)",
  "why?",
  "a::text",
  " x ",
  "false",
  "CURRENT_TIMESTAMP",
  '"q"',
  "{}",
];

export const fitting = (texts: string[], length: number) =>
  texts.filter((text) => [...text].length <= length);

export const oddLabels = [
  "it's",
  "a,b",
  "two words",
  "1",
  "",
  "Ünï",
  "back\\slash",
  "NULL",
  "(x)",
  "a-b",
  "a_b",
];

export const dates = quoted("2024-02-29", "1999-12-31", "2021-07-04", "2030-01-15");
export const timestamps = quoted(
  "2024-02-29 13:45:10",
  "1999-12-31 23:59:59",
  // The clocks of New York skip it.
  "2021-03-14 02:30:00",
  "2030-01-15 00:00:00",
);
export const microseconds = quoted(
  "2024-01-02 03:04:05.123456",
  "2024-01-02 03:04:05.123999",
  "2001-09-09 01:46:39.999999",
);
export const clockTimes = quoted("08:30:00", "12:00:01", "17:45:59", "23:15:00");
export const uuids = quoted(
  ...["0a", "4b", "9c", "fd"].map((pair) => `${pair}1e2d3c-4b5a-4978-8695-a4b3c2d1e0${pair}`),
);
export const prices = split("1.50 19.99 250.00 0.05");
export const floats = split("1.5 0.25 100 42.125");
export const hexes = split("61626364 01020304 7778797a 31323334");
export const oddHexes = split("fffe80c3 00000000 275c0022 c328a0a1");

export const documents = quoted(
  '{"a": 1}',
  '{"tags": ["x", "y"], "b": null}',
  "[1, 2]",
  '{"z": {"on": true}, "k": "v"}',
);
export const oddDocuments = [
  "null",
  '"text"',
  '{"big": 9007199254740993}',
  '"123"',
  "12",
  "false",
  '{"long": 0.12345678901234567890123}',
  '"{\\"a\\": 1}"',
  "[]",
  '{"b":1,  "2":2.50}',
  '""',
  '{"__proto__": {"x": "it\'s 👍"}}',
  "[null]",
];
export const documentDefaults = quoted("{}", "[]", "null", '"light"', '{"cols": 2}', "0", "true");
