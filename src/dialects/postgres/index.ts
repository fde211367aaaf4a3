import type { Dialect } from "../dialect";
import { postgresDdl } from "./ddl";
import { postgresFacts } from "./facts";
import { driverValue, parseType, typeNames, unlistedType } from "./types";

const url = /^\s*(jdbc:)?(postgres(ql)?(\+\w+)?|pg|socket):/i;
// libpq's pairs are parted by spaces, and those of other engines by semicolons.
const keywords = /^(?=\s*\w+\s*=)(.*\s)?(host|hostaddr|dbname)\s*=[^\s;]*(\s|$)/s;

export const postgres: Dialect = {
  name: "postgres",
  recognizes: (connection) => url.test(connection) || keywords.test(connection),
  introspect: async (url, options) => (await import("./connect")).introspect(url, options),
  parseType,
  unlistedType,
  typeNames,
  driverValue,
  facts: postgresFacts,
  ddl: postgresDdl,
};
