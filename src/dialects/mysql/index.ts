import type { Dialect } from "../dialect";
import { mysqlDdl } from "./ddl";
import { mysqlFacts } from "./facts";
import { driverValue, parseType, typeNames, unlistedType } from "./types";

export const mysql: Dialect = {
  name: "mysql",
  recognizes: (connection) => /^\s*(jdbc:)?(mysql2?|mariadb)(\+\w+)?:/i.test(connection),
  introspect: async (url, options) => (await import("./connect")).introspect(url, options),
  parseType,
  unlistedType,
  typeNames,
  driverValue,
  facts: mysqlFacts,
  ddl: mysqlDdl,
};
