import type { Dialect } from "../dialect";
import { mssqlDdl } from "./ddl";
import { mssqlFacts } from "./facts";
import { driverValue, parseType, typeNames, unlistedType } from "./types";

const serverKey =
  /(^|;)\s*(server|data source|addr|address|network address|(file)?dsn|provider connection string)\s*=/i;

export const mssql: Dialect = {
  name: "mssql",
  recognizes: (connection) =>
    /^(jdbc:(jtds:)?)?(mssql|sqlserver)(\+\w+)?:/i.test(connection) || serverKey.test(connection),
  introspect: async (text, options) => (await import("./connect")).introspect(text, options),
  parseType,
  unlistedType,
  typeNames,
  driverValue,
  facts: mssqlFacts,
  ddl: mssqlDdl,
};
