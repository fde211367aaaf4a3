import { join } from "node:path";
import type { TargetName } from "../../src/config/target-options";
import { codeBlocks } from "../support/docs";
import { repository, tempFolder } from "../support/folders";
import { execute, Project } from "../support/project";
import { recordedUrl, recordings } from "../support/recordings";
import { testWithShared } from "../support/samples";
import { closedPort } from "./support/listen";
import { OracleCatalog } from "./support/oracle-catalog";

/** Generates each recording into `<target><index>`, and compiles them all at once. */
async function compileAll(project: Project, targets: TargetName[]) {
  for (const [index, recording] of recordings.entries()) {
    const source = { url: await recordedUrl(recording) };
    for (const target of targets) {
      const { files } = await project.generate({ source, target, out: `${target}${index}` });
      expect(files.length).toBeGreaterThan(2);
    }
  }
  await project.compile();
}

describe("every recorded schema", () => {
  testWithShared("compiles as classes, Kysely types and Zod schemas", () =>
    compileAll(new Project(), ["classes", "kysely", "zod"]),
  );

  testWithShared.each(["mikro-orm-6", "mikro-orm-7"])("compiles for %s", (toolchain) =>
    compileAll(new Project({ toolchain }), ["mikro-orm"]),
  );

  testWithShared.each(["typeorm-0.3", "typeorm-1"])(
    "compiles for %s, which accepts its types",
    async (toolchain) => {
      const project = new Project({ toolchain, compilerOptions: { experimentalDecorators: true } });
      await compileAll(project, ["typeorm"]);
      // Building the metadata checks each column against the engine's types, and opens no connection.
      const sizes = await project.run(
        `const { DataSource } = require("typeorm");
      const sizes = [];
      for (const [index, { dialect }] of input.entries()) {
        const { entities } = await load("typeorm" + index + "/index.js");
        const source = new DataSource({ type: dialect, driver: {}, entities });
        await source.buildMetadatas();
        sizes.push(source.entityMetadatas.length);
      }
      return sizes;`,
        recordings,
      );
      expect(Math.min(...sizes)).toBe(2);
    },
  );
});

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

describe("the built command loads the drivers", () => {
  const codegen = (url: string) =>
    execute(process.execPath, [join(repository, "dist/cli/main.js"), "inspect", url, "--json"], {
      cwd: tempFolder(),
    });

  testWithShared("tedious", async () => {
    const { status, stdout } = await codegen(
      await recordedUrl({ dialect: "mssql", name: "xo/booktest" }),
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout).entities.map((entity: any) => entity.className)).toEqual([
      "Author",
      "Book",
    ]);
  });

  test("oracledb", async () => {
    const { status, stderr } = await codegen(`app/s3cret@127.0.0.1:${await closedPort()}/shop`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the connection was refused")]);
    expect(stderr).not.toContain("s3cret");
  });
});
