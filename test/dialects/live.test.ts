// With CODEGEN_TEST_MSSQL or CODEGEN_TEST_ORACLE set to a connection string, the checks also run on
// that server, in three tables that they make and drop. Otherwise they run only on the stand-ins.
import { randomBytes } from "node:crypto";
import { parseConnection as parseMssql } from "../../src/dialects/mssql/connection-string";
import { parseConnection as parseOracle } from "../../src/dialects/oracle/connection-string";
import { mssqlUrl, oracleUrl } from "../helpers/environment";
import { testWithShared } from "../helpers/samples";
import { MssqlCatalog } from "../helpers/stand-ins/mssql-catalog";
import { OracleCatalog } from "../helpers/stand-ins/oracle-catalog";
import { checkStructure, checkValues, statementsFor } from "./server-checks";

const { query } = require("./carriers.cjs");

describe.each([
  { server: "mssql", Catalog: MssqlCatalog, url: mssqlUrl },
  { server: "oracle", Catalog: OracleCatalog, url: oracleUrl },
] as const)("$server", ({ server, Catalog, url }) => {
  const prefix = `CODEGEN_${randomBytes(4).toString("hex").toUpperCase()}`;
  const { tables, statements } = statementsFor(server, prefix);

  testWithShared(
    "structure and values, on a reconstructed catalog and the driver's encodings",
    async () => {
      const standIn = await new Catalog(statements.join(";")).serve();
      await checkStructure(standIn, prefix);
      await checkValues(server, standIn, prefix);
    },
  );

  if (!url) return;
  test("structure and values, on the real server", async () => {
    const config = server === "mssql" ? parseMssql(url) : parseOracle(url, { cwd: "." });
    try {
      for (const sql of statements) await query[server](config, sql);
      await checkStructure(url, prefix);
      await checkValues(server, url, prefix, config);
    } finally {
      // One that was never made cannot be dropped, which must not hide why.
      for (const table of tables)
        await query[server](config, `DROP TABLE ${table}`).catch(() => {});
    }
  });
});
