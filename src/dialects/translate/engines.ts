import type { DialectName } from "../../schema/types";
import { mssqlRules } from "../mssql/ddl-rules";
import { mysqlRules } from "../mysql/ddl-rules";
import { oracleRules } from "../oracle/ddl-rules";
import { postgresRules } from "../postgres/ddl-rules";
import { sqliteRules } from "../sqlite/ddl-rules";
import type { EngineRules } from "./engine-rules";

export const engineRules: Readonly<Record<DialectName, EngineRules>> = {
  postgres: postgresRules,
  mysql: mysqlRules,
  sqlite: sqliteRules,
  mssql: mssqlRules,
  oracle: oracleRules,
};
