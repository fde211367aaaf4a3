const {
  mssqlUrl,
  mysql8Url,
  mysqlUrl,
  oracleUrl,
  postgres18Url,
  postgresUrl,
  sharedFolder,
} = require("./environment");

exports.missingResources = () =>
  [
    !postgresUrl &&
      "CODEGEN_TEST_POSTGRES is not set: PostgreSQL tests ran on PGlite, and those that need a server were skipped.",
    !mysqlUrl && "CODEGEN_TEST_MYSQL is not set: MariaDB tests were skipped.",
    !postgres18Url && "CODEGEN_TEST_POSTGRES_18 is not set: PostgreSQL 18 tests were skipped.",
    !mysql8Url && "CODEGEN_TEST_MYSQL_8 is not set: MySQL 8.4 tests were skipped.",
    !sharedFolder &&
      "CODEGEN_TEST_SHARED is not set: corpus and recorded-catalog tests were skipped.",
  ].filter(Boolean);

/** CI has neither server, so their absence fails no run. */
exports.missingOptionalServers = () =>
  [
    !mssqlUrl && "CODEGEN_TEST_MSSQL is not set: nothing was run against a real SQL Server.",
    !oracleUrl && "CODEGEN_TEST_ORACLE is not set: nothing was run against a real Oracle.",
  ].filter(Boolean);
