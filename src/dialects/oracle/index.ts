import type { Dialect } from "../dialect";
import { driverValue, parseType, typeNames, unlistedType } from "./types";

export const oracle: Dialect = {
  name: "oracle",
  recognizes: (connection) => /^(jdbc:)?oracle(db)?(\+\w+)?:/i.test(connection),
  introspect: async (text, options) => (await import("./connect")).introspect(text, options),
  parseType,
  unlistedType,
  typeNames,
  driverValue,
};
