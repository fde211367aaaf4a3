// What this machine offers the tests. Plain JavaScript, because Jest's global set-up reads it too.
const { existsSync } = require("node:fs");

const isFast = Boolean(process.env.CODEGEN_TEST_FAST);
const env = isFast ? {} : process.env;
const shared = env.CODEGEN_TEST_SHARED;

module.exports = {
  isFast,
  requiresAll: Boolean(env.CODEGEN_TEST_REQUIRE_ALL),
  postgresUrl: env.CODEGEN_TEST_POSTGRES,
  mysqlUrl: env.CODEGEN_TEST_MYSQL,
  postgres18Url: env.CODEGEN_TEST_POSTGRES_18,
  mysql8Url: env.CODEGEN_TEST_MYSQL_8,
  mssqlUrl: env.CODEGEN_TEST_MSSQL,
  oracleUrl: env.CODEGEN_TEST_ORACLE,
  sharedFolder: shared && existsSync(shared) ? shared : undefined,
};
