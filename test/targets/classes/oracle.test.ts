import { codeBlocks } from "../../helpers/docs";
import { Project } from "../../helpers/project";
import { testWithShared } from "../../helpers/samples";
import { OracleCatalog } from "../../helpers/stand-ins/oracle-catalog";

testWithShared("classes take oracledb's own objects, or say what to do", async () => {
  const catalog = new OracleCatalog(
    "CREATE TABLE job (term clob, pause clob, note clob, big number(19), tries int)",
  );
  catalog.patch(`UPDATE all_tab_cols SET data_type = 'INTERVAL YEAR(2) TO MONTH' WHERE column_name = 'TERM';
    UPDATE all_tab_cols SET data_type = 'INTERVAL DAY(2) TO SECOND(9)' WHERE column_name = 'PAUSE'`);
  const project = new Project();
  await project.generate({
    source: { url: await catalog.serve() },
    types: { "number(38)": "number" },
  });
  await project.write({ "setup.ts": codeBlocks("docs/databases/oracle.md", "ts")[0] }).compile();
  const [json, lob, rounded, fetched] = await project.run(`
    const oracledb = require("oracledb");
    const { Job } = await load();
    const row = {
      TERM: new oracledb.IntervalYM({ years: -1, months: -2 }),
      PAUSE: new oracledb.IntervalDS({ days: 1, seconds: 2, fseconds: 3 }),
      NOTE: "text",
      BIG: "9999999999999999999",
      TRIES: "3",
    };
    const failure = (change) => { try { Job.fromRow({ ...row, ...change }); } catch (error) { return error.message; } };
    await load("setup.js");
    const fetched = oracledb.fetchTypeHandler({ dbType: oracledb.DB_TYPE_NUMBER, precision: 19 }).type.name;
    return [Job.fromRow(row).toJSON(), failure({ NOTE: new oracledb.Lob() }), failure({ BIG: 1e19 }), fetched];`);
  expect(json).toEqual({
    term: "-P1Y2M",
    pause: "P1DT2.000000003S",
    note: "text",
    big: "9999999999999999999",
    tries: 3,
  });
  expect(lob).toMatch(/JOB.NOTE: .*fetchAsString/);
  expect(rounded).toMatch(/JOB.BIG: .*select it as text/);
  expect(fetched).toBe("DB_TYPE_VARCHAR");
});
