import type { DialectName } from "../schema/types";
import type { DdlSyntax } from "./ddl-syntax";
import { mssqlDdl } from "./mssql/ddl";
import { mysqlDdl } from "./mysql/ddl";
import { oracleDdl } from "./oracle/ddl";
import { postgresDdl } from "./postgres/ddl";
import { sqliteDdl } from "./sqlite/ddl";

// No part of `Dialect`, which every run loads: only one that writes DDL should pay for these.
export const ddlSyntaxes: Readonly<Record<DialectName, DdlSyntax>> = {
  postgres: postgresDdl,
  mysql: mysqlDdl,
  oracle: oracleDdl,
  mssql: mssqlDdl,
  sqlite: sqliteDdl,
};
