import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase, engines, testOn, type Engine } from "../../helpers/databases";
import { connectionTo, prelude, survey, typeOrmProject, versions } from "./harness";

const original = `
  CREATE TABLE owner (id INT PRIMARY KEY, code INT NOT NULL UNIQUE);
  CREATE TABLE kite (
    id INT PRIMARY KEY, owner_id INT, size INT DEFAULT 1, label CHAR(4) DEFAULT 'Red' NOT NULL,
    FOREIGN KEY (owner_id) REFERENCES owner (id) ON DELETE CASCADE,
    CONSTRAINT one_each UNIQUE (size, label),
    CONSTRAINT is_sized CHECK (size > 0)
  );`;
const changes: [string, string][] = [
  ["size INT", "size BIGINT"],
  ["CHAR(4)", "CHAR(5)"],
  ["DEFAULT 1", "DEFAULT 2"],
  ["DEFAULT 1", ""],
  ["'Red'", "'red'"],
  ["'Red' NOT NULL", "'Red'"],
  ["ON DELETE CASCADE", "ON DELETE SET NULL"],
  ["FOREIGN KEY (owner_id) REFERENCES owner (id) ON DELETE CASCADE,", ""],
  ["CONSTRAINT one_each UNIQUE (size, label),", ""],
  ["owner_id INT,", "owner_id INT, extra INT,"],
];
const lostCheck: [string, string] = [",\n    CONSTRAINT is_sized CHECK (size > 0)", ""];

// TypeORM compares checks by name. On SQLite it cannot see this one's, so its text counts.
const changedCheck: [string, string] = ["size > 0", "size > 0.5"];
const checkChanges = { postgres: [lostCheck], mysql: [], sqlite: [lostCheck, changedCheck] };

const odd = (engine: Engine) => readFileSync(join(__dirname, "odd", `${engine}.sql`), "utf8");

for (const engine of engines) {
  testOn(engine)(`a reconciled table still shows every real change on ${engine}`, async () => {
    const database = await createDatabase(engine, original);
    const variants = [...changes, ...checkChanges[engine]].map(([from, to]) =>
      original.replace(from, to),
    );
    for (const version of versions) {
      const project = typeOrmProject(version);
      await project.generate({
        source: { url: database.url },
        target: "typeorm",
        typeorm: { reconcile: true },
      });
      await project.compile();
      const counts = await project.run(
        `${prelude}
        const source = await open(input.connection);
        const counts = [];
        for (const script of input.scripts) {
          for (const sql of ("DROP TABLE kite; DROP TABLE owner;" + script).split(";").filter(Boolean)) await source.query(sql);
          counts.push((await drift(source)).length);
        }
        return counts;`,
        { connection: await connectionTo(database), scripts: [...variants, original] },
      );
      expect(counts.map((count: number) => count > 0)).toEqual([
        ...variants.map(() => true),
        false,
      ]);
    }
  });

  testOn(engine)(`without reconcile, no column is replaced on ${engine}`, async () => {
    const database = await createDatabase(engine, odd(engine));
    const project = typeOrmProject("1");
    const { files, warnings } = await project.generate({
      source: { url: database.url },
      target: "typeorm",
      typeorm: { reconcile: false },
    });
    expect(files.map(({ path }) => path)).not.toContain("typeorm.reconcile.ts");
    expect(warnings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/^Spelled .* would replace the column/),
    );
    await project.compile();
    const [found] = await survey(project, [{ out: "generated", database }]);
    expect(found.failures).toEqual([]);
    expect(found.drift.filter((sql) => /DROP COLUMN/.test(sql))).toEqual([]);
  });
}
