import * as types from "./types";
import type { Dialect } from "../dialect";
import { sqliteFacts } from "./facts";
import { widenedColumns } from "./untyped-columns";

export const sqlite: Dialect = {
  // Anything like another engine's connection string is refused: a path is printed in errors.
  recognizes: (connection) =>
    /^(jdbc:)?(sqlite3?(\+\w+)?|file):/i.test(connection) ||
    !/:\/\/|^(?![a-z]:[\\/])[^]*:[^]*@|(password|pwd)\s*=/i.test(connection),
  introspect: async (path, options) => (await import("./connect")).introspect(path, options),
  ...types,
  widenedColumns,
  facts: sqliteFacts,
};
