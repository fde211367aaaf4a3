// TypeORM's own schema comparison, over stubs of the drivers. No server gave these catalogs.
import { node24, Project } from "../../helpers/project";
import { recordedFile, recordings } from "../../helpers/recordings";
import { testWithShared } from "../../helpers/samples";
import { MssqlCatalog } from "../../helpers/stand-ins/mssql-catalog";
import { OracleCatalog } from "../../helpers/stand-ins/oracle-catalog";
import { leaveCatalog, stubs } from "../../helpers/stand-ins/stubbed-server";
import { versions } from "./harness";

interface Sample {
  dialect: "mssql" | "oracle";
  name: string;
  ddl: string;
  /** The database that the entities are compared with, where it has changed since. */
  changed?: string;
}

const keyed = (name: string, type: string) => (table: string, columns: string) =>
  `CREATE TABLE ${table} (id ${type} CONSTRAINT ${table}_${name} PRIMARY KEY, ${columns});\n`;
const [onOracle, onMssql] = [keyed("pk", "NUMBER(9)"), keyed("pk", "int")];

/** Each table but `plain` has one thing that TypeORM misreads. */
const oracle = [
  onOracle(
    "plain",
    `a VARCHAR2(9) DEFAULT 'x', b NVARCHAR2(9), c NUMBER(5,2), d INTERVAL YEAR TO MONTH,
    CONSTRAINT one_a UNIQUE (a, b), CONSTRAINT some_c CHECK (c > 0)`,
  ),
  onOracle("chars", "a VARCHAR2(20 CHAR), b CHAR(1 CHAR)"),
  onOracle("spans", "a INTERVAL DAY TO SECOND"),
  onOracle("long_spans", "a INTERVAL DAY(9) TO SECOND, b INTERVAL YEAR(4) TO MONTH"),
  onOracle("documents", "a XMLTYPE"),
  onOracle("wholes", "a INTEGER"),
  onOracle("counted", 'a NUMBER(9) DEFAULT "SHOP"."NUMBERS"."NEXTVAL"'),
  onOracle("uniques", "a NUMBER(9) UNIQUE, b NUMBER(9), UNIQUE (a, b)"),
  onOracle("checks", "a NUMBER(9) NOT NULL CHECK (a > 0)"),
  onOracle("children", "a NUMBER(9) REFERENCES plain (id), b NUMBER(9) REFERENCES plain (id)"),
  "CREATE TABLE pairs (a NUMBER(9), b NUMBER(9), PRIMARY KEY (a, b));",
].join("");

const mssql = [
  "CREATE TABLE plain (id int PRIMARY KEY, a int UNIQUE DEFAULT 1, v rowversion NOT NULL);",
  onMssql("nationals", "a nvarchar(9) DEFAULT N'Жук'"),
  onMssql("unmarked", "a nvarchar(9) DEFAULT 'x'"),
  onMssql("marked", "a varchar(9) DEFAULT N'x'"),
  onMssql("quotes", "a varchar(9) DEFAULT N'it''s'"),
  onMssql("uniques", "a int, b int, UNIQUE (a, b)"),
  onMssql("checks", "a int CHECK (a > 0)"),
  onMssql("children", "a int REFERENCES plain (id), b int REFERENCES plain (id)"),
].join("");

async function compare(version: string, samples: Sample[]) {
  const compilerOptions = { experimentalDecorators: true };
  const project = new Project({ toolchain: `typeorm-${version}`, compilerOptions, node: node24 });
  const files: Record<string, { path: string; content: string }[]> = {};
  for (const { dialect, name, ddl, changed } of samples) {
    const Catalog = dialect === "mssql" ? MssqlCatalog : OracleCatalog;
    const source = { url: await new Catalog(ddl).serve() };
    files[name] = [...(await project.generate({ source, target: "typeorm", out: name })).files];
    leaveCatalog(project, name, new Catalog(changed ?? ddl));
  }
  await project.compile();
  const script = `${stubs}
    const { DataSource } = require("typeorm");
    const proposals = {};
    for (const { name, dialect } of input) {
      server.open(name);
      const { entities } = await load(name + "/index.js");
      const driver = stub(dialect === "mssql" ? "mssql" : "oracledb");
      const source = await new DataSource({ type: dialect, driver, entities }).initialize();
      proposals[name] = (await source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);
    }
    return proposals;`;
  return { files, proposals: await project.run(script, samples) };
}

describe.each(versions)("TypeORM %s", (version) => {
  testWithShared("proposes nothing, and only a table that it misreads is reconciled", async () => {
    const { files, proposals } = await compare(version, [
      { dialect: "oracle", name: "oracle", ddl: oracle },
      { dialect: "mssql", name: "mssql", ddl: mssql },
    ]);
    expect(proposals).toEqual({ oracle: [], mssql: [] });
    for (const own of Object.values(files)) {
      const plain = own.filter(
        ({ content }) => /@Entity\(/.test(content) && !/@Reconcile/.test(content),
      );
      expect(plain.map(({ path }) => path)).toEqual(["plain.ts"]);
    }
    expect(files.mssql!.map(({ content }) => content).join()).toContain(`"N'Жук'"`);
  });

  testWithShared("proposes nothing for the recorded schemas", async () => {
    const samples = recordings.map((recording) => ({
      dialect: recording.dialect,
      name: `${recording.dialect}-${recording.name.replace("/", "-")}`,
      ddl: recordedFile(recording, "ddl.sql"),
    }));
    const { proposals } = await compare(version, samples);
    expect(proposals).toEqual(Object.fromEntries(samples.map(({ name }) => [name, []])));
  });

  testWithShared("still reports what really differs, by the server's own names", async () => {
    const cascading = (ddl: string) => ddl.replace("REFERENCES plain (id)", "$& ON DELETE CASCADE");
    const changed = cascading(oracle).replace("20 CHAR", "20").replace(" CHECK (a > 0)", "");
    const { proposals } = await compare(version, [
      { dialect: "oracle", name: "oracle", ddl: oracle, changed },
      {
        dialect: "mssql",
        name: "mssql",
        ddl: mssql,
        changed: cascading(mssql).replace("Жук", "y"),
      },
    ]);
    expect(proposals.oracle.join("\n")).toMatch(/"CHILDREN" DROP CONSTRAINT "SYS_C\d+"/);
    expect(proposals.oracle.join("\n")).toMatch(/"CHARS" ADD "A" varchar2\(20 CHAR\)/);
    expect(proposals.oracle.join("\n")).toMatch(/"CHECKS" ADD CONSTRAINT "\w+" CHECK/);
    expect(proposals.mssql.join("\n")).toMatch(/"children" DROP CONSTRAINT "foreign__children__/);
    expect(proposals.mssql.join("\n")).toContain(`DEFAULT N'Жук' FOR "a"`);
  });
});
