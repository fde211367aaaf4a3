// TypeORM converts an array as if it were one element, and pg rounds the decimals in one.
import type { ValueTransformer } from "typeorm";
import { deeply, refuse, useCodecs, type Codec } from "./codecs";
import type { Column } from "./marks";
import { elementsOf, parseArray, watchTypes } from "./postgres-text";

const numericArray = 1231;
const texts = new WeakMap<object, string>();

/** For an array of decimals that is typed as strings. */
export const decimalTexts: ValueTransformer = {
  from: (value: unknown) => value,
  to: (value: unknown) => value,
};

export function postgresArrays(): void {
  useCodecs(
    (column) => (column.isArray ? codecOf(column) : undefined),
    (driver, isRead) =>
      watchTypes(driver, isRead, [numericArray], (value, text) => texts.set(Object(value), text)),
  );
}

function codecOf(column: Column): Codec | undefined {
  switch (column.type) {
    case "enum":
      return { read: (raw) => (typeof raw === "string" ? parseArray(raw) : raw) };
    case "numeric":
      return { read: (raw) => exactNumbers(raw, column) };
    case "json":
    case "jsonb":
      return {
        write: (list) => (Array.isArray(list) ? list.map((it) => JSON.stringify(it)) : list),
      };
    case "point":
    case "circle":
      return { write: deeply(shapeText) };
    default:
      return undefined;
  }
}

function exactNumbers(raw: unknown, column: Column): unknown {
  const text = texts.get(Object(raw));
  if (text === undefined) return raw;
  if (column.transformer === decimalTexts) return parseArray(text);
  const stored = elementsOf(parseArray(text));
  const digits = (number: unknown): string =>
    String(number)
      .replace(/e.*|\D/g, "")
      .replace(/^0+|0+$/g, "");
  const numbers = elementsOf(raw);
  const rounded = stored.find((decimal, at) => digits(decimal) !== digits(numbers[at]));
  return rounded === undefined
    ? raw
    : refuse(column, `${rounded} in a number. Give the field the type string[]`);
}

function shapeText(shape: unknown): unknown {
  const { x, y, radius } = Object(shape);
  if (x === undefined) return shape;
  return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
}
