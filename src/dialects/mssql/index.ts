import * as types from "./types";
import type { Dialect } from "../dialect";
import { otherType } from "../type-spelling";
import { mssqlFacts } from "./facts";

const serverKey =
  /(^|;)\s*(server|data source|addr|address|network address|(file)?dsn|provider connection string)\s*=/i;

export const mssql: Dialect = {
  recognizes: (connection) =>
    /^(jdbc:(jtds:)?)?(mssql|sqlserver)(\+\w+)?:/i.test(connection) || serverKey.test(connection),
  introspect: async (text, options) => (await import("./connect")).introspect(text, options),
  ...types,
  unlistedType: otherType,
  facts: mssqlFacts,
};
