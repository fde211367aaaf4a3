import * as types from "./types";
import type { Dialect } from "../dialect";
import { otherType } from "../type-spelling";
import { postgresFacts } from "./facts";

const url = /^\s*(jdbc:)?(postgres(ql)?(\+\w+)?|pg|socket):/i;
// libpq's pairs are parted by spaces, and those of other engines by semicolons.
const keywords = /^(?=\s*\w+\s*=)(.*\s)?(host|hostaddr|dbname)\s*=[^\s;]*(\s|$)/s;

export const postgres: Dialect = {
  recognizes: (connection) => url.test(connection) || keywords.test(connection),
  introspect: async (url, options) => (await import("./connect")).introspect(url, options),
  ...types,
  unlistedType: otherType,
  facts: postgresFacts,
};
