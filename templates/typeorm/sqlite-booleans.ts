// SQLite keeps a boolean as any number or text. TypeORM reads all text as true, also "f" and "false".
import type { ValueTransformer } from "typeorm";
import { refuse, useCodecs } from "./codecs";

/** For a column whose booleans are words. */
export function inWords(yes: string, no: string): ValueTransformer {
  return {
    from: (value: unknown) => value,
    to: (value: unknown) => (value === true ? yes : value === false ? no : value),
  };
}

export function sqliteBooleans(): void {
  useCodecs((column) => {
    if (column.type !== "boolean") return undefined;
    return {
      read(raw) {
        if (typeof raw !== "string" && typeof raw !== "object") return Boolean(raw);
        const isWord = /^(t|true|1|f|false|0)$/i.test(String(raw));
        return isWord
          ? /^[t1]/i.test(String(raw))
          : refuse(column, `"${raw}", which is no boolean`);
      },
      write: (value) => (typeof value === "boolean" ? Number(value) : value),
    };
  });
}
