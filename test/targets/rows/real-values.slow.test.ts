import { join } from "node:path";
import type { RowOptions } from "../../../src/config/target-options";
import {
  createDatabase,
  engines,
  testOn,
  type Engine,
  type TestDatabase,
} from "../../helpers/databases";
import { everyType } from "../../helpers/every-type";
import { Project } from "../../helpers/project";

interface Subject {
  database: TestDatabase;
  options?: RowOptions;
}

/** Generates both targets, compiles them, and holds every row to both. Gives the rows' number. */
async function checkRows(subjects: Subject[]) {
  const project = new Project();
  const input = [];
  for (const [index, { database, options = {} }] of subjects.entries()) {
    const { engine, url } = database;
    const common = { source: { url }, kysely: options, zod: options };
    await project.generate({ ...common, target: "zod", out: `s${index}/zod` });
    const { model } = await project.generate({
      ...common,
      target: "kysely",
      out: `s${index}/kysely`,
    });
    const tables = model.rows.map(({ table, className }) => ({
      path: [table.schema, table.name].filter(Boolean),
      className,
    }));
    input.push({ engine, url, options, tables });
  }
  await project.compile();
  const results: { count: number; code: string }[] = await project.run(
    `const { checkRows } = require(${JSON.stringify(join(__dirname, "real-rows.cjs"))});
    const results = [];
    for (const [index, subject] of input.entries()) {
      results.push(await checkRows(subject, await load("s" + index + "/zod/index.js")));
    }
    return results;`,
    input,
  );

  const imports = `import type { Selectable } from "kysely";
    import type * as tables from "./kysely/index.js";\n`;
  for (const [index, { code }] of results.entries()) {
    if (code)
      project.write({ [`values/s${index}.ts`]: imports.replace("./", `../s${index}/`) + code });
  }
  const config = { extends: "./strict.json", include: ["values"] };
  project.write({
    "strict.json": project.read("tsconfig.json"),
    "tsconfig.json": JSON.stringify(config),
  });
  await project.compile();
  return results.map(({ count }) => count);
}

const settings: Record<Engine, RowOptions[]> = {
  postgres: [
    { bigint: "number", date: "string" },
    { bigint: "bigint", timestamp: "string" },
    { decimal: "number", json: "string" },
    { arrays: "string" },
  ],
  mysql: [
    { bigint: "string", date: "string" },
    { decimal: "number", timestamp: "string", json: "string" },
  ],
  sqlite: [{ bigint: "bigint" }],
};

const oddShapes: Record<Engine, string> = {
  postgres: `
    CREATE TYPE hollow AS ENUM ();
    CREATE TABLE bare ();
    CREATE TABLE z (never hollow, code char(3) CHECK (code IN ('a', 'b')), flag "char", of regclass);
    CREATE VIEW db AS SELECT NULL AS nothing, ROW(1, 2)::text AS pair, z AS whole, ARRAY[z] AS wholes FROM z;
    INSERT INTO z VALUES (NULL, 'a', 'x', 'z');`,
  mysql: `
    CREATE TABLE z (hidden int NOT NULL DEFAULT 1 INVISIBLE, face enum('😀', 'x'), doc json, flag bit(1));
    CREATE VIEW db AS SELECT face, doc, json_array(1) AS list, NULL AS nothing, flag IS NULL AS unset,
      count(*) AS many, sum(hidden) AS total, max(flag) AS top FROM z;
    INSERT INTO z VALUES ('😀', '{}', 1);`,
  sqlite: `
    CREATE TABLE z (loose, n INT, spot POINT);
    CREATE VIEW db AS SELECT loose, spot, n + 1 AS more, CAST(n AS TEXT) AS word FROM z;
    INSERT INTO z VALUES ('text', 1, '1,2');`,
};

describe.each(engines)("%s: Kysely's types hold for real rows, and Zod accepts them", (engine) => {
  testOn(engine)("for the extremes of every type, under each driver setting", async () => {
    const database = await createDatabase(engine, everyType[engine]);
    const variants = [{}, { camelCase: true }, ...settings[engine]];
    // Zod refuses an integer that the driver has rounded, unless it is asked for.
    const base: RowOptions = engine === "postgres" ? {} : { bigint: "number" };
    const counts = await checkRows(
      variants.map((more) => ({ database, options: { ...base, ...more } })),
    );
    expect(counts).toEqual(variants.map(() => 3));
  });

  testOn(engine)("in odd tables and views", async () => {
    const database = await createDatabase(engine, oddShapes[engine]);
    expect(await checkRows([{ database }])).toEqual([2]);
  });
});
