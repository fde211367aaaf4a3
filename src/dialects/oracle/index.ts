import * as types from "./types";
import type { Dialect } from "../dialect";
import { otherType } from "../type-spelling";
import { oracleFacts } from "./facts";

const forms = [
  /^((jdbc:)?oracle(db)?(\+\w+)?:|tcps?:\/\/)/i,
  // A TNS descriptor, alone or after credentials or `Data Source=`.
  /(^|[@="'])\s*\(\s*description(_list)?\s*=/i,
  // Easy Connect with a port, db:1521/service, after anything but a scheme or `user:password@`.
  /^(?![\w+.:-]+:\/\/|[^/]*:[^/]*@)[^=]*[\w\]]:\d{3,5}[/:][\w.$#:/-]+(\?|$|\s+as\s)/i,
  // A login from a wallet: /@alias.
  /^\/@[\w.-]+$/,
  // SQL*Plus's user/password@database, unless it ends like the path of a SQLite file.
  /^(?!.*\.(db3?|sqlite3?)$)[\w$#"[\]-]+\/.*[^/]@/i,
  // ODP.NET shares its keys with SQL Server, whose servers have no slash.
  /(^|;)\s*(data source\s*=[^;=]*\/|dba privilege\s*=|tns_admin\s*=)/i,
];

export const oracle: Dialect = {
  recognizes: (connection) =>
    !/^(jdbc:(jtds:)?)?(mssql|sqlserver|sqlite3?|file)(\+\w+)?:/i.test(connection) &&
    forms.some((form) => form.test(connection)),
  introspect: async (text, options) => (await import("./connect")).introspect(text, options),
  ...types,
  unlistedType: otherType,
  facts: oracleFacts,
};
