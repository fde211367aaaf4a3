import * as types from "./types";
import type { Dialect } from "../dialect";
import { mysqlFacts } from "./facts";
import { widenedColumns } from "./view-columns";

export const mysql: Dialect = {
  recognizes: (connection) => /^\s*(jdbc:)?(mysql2?|mariadb)(\+\w+)?:/i.test(connection),
  introspect: async (url, options) => (await import("./connect")).introspect(url, options),
  ...types,
  widenedColumns,
  facts: mysqlFacts,
};
