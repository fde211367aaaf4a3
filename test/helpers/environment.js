// What this machine offers the tests. Plain JavaScript, because Jest's global set-up reads it too.
const { existsSync } = require("node:fs");

const { env } = process;
const shared = env.CODEGEN_TEST_SHARED;

module.exports = {
  postgresUrl: env.CODEGEN_TEST_POSTGRES,
  mysqlUrl: env.CODEGEN_TEST_MYSQL,
  mssqlUrl: env.CODEGEN_TEST_MSSQL,
  oracleUrl: env.CODEGEN_TEST_ORACLE,
  sharedFolder: shared && existsSync(shared) ? shared : undefined,
};
