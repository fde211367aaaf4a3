import type { Dialect } from "../dialect";
import { driverValue, parseType, typeNames, unlistedType } from "./types";

export const postgres: Dialect = {
  name: "postgres",
  recognizes: (connection) => /^(jdbc:)?(postgres(ql)?(\+\w+)?|pg|socket):/i.test(connection),
  introspect: async (url, options) => (await import("./connect")).introspect(url, options),
  parseType,
  unlistedType,
  typeNames,
  driverValue,
};
