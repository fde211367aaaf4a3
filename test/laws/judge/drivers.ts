import type { Engine } from "../../helpers/test-database";
import type { StoredColumn } from "./engine";
import { digitsOf, parseArray } from "./meaning";

const isRounded = (text: unknown) =>
  text !== null && digitsOf(String(Number(text))) !== digitsOf(String(text));
const isUnsafe = (text: string) => /^-?\d+$/.test(text) && !Number.isSafeInteger(+text);

/** A time without a zone that the local clocks skip, and so no Date has. */
export const isSkipped = (text: string) =>
  /^\d{4}-\d\d-\d\d [\d:.]+$/.test(text) &&
  new Date(text.replace(" ", "T")).getHours() !== +text.slice(11, 13);

/** The values that each driver changes, with no error, unless it is set not to. */
export const changedByDefault: Record<Engine, (stored: string, column: StoredColumn) => boolean> = {
  postgres(stored, { family, isArray }) {
    const values = isArray ? (parseArray(stored) as unknown[]).flat(6) : [stored];
    // Infinity becomes a number, and a day beyond JavaScript's last an invalid Date.
    if (family === "date")
      return values.map(String).some((text) => /infinity|^\d{6}/.test(text) || isSkipped(text));
    return Boolean(isArray) && family === "decimal" && values.some(isRounded);
  },
  // The zero date becomes a day in 1899, and the year 1 becomes 1901.
  mysql: (stored, { family }) =>
    family === "date"
      ? /^00|-00/.test(stored.slice(0, 10)) || isSkipped(stored)
      : family === "integer" && isUnsafe(stored),
  sqlite: (stored, { family }) => family !== "text" && isUnsafe(stored),
};
