// The right result of reads that go wrong, marked as failing where they do. Once one is mended, take
// its read out of `testedApart` in cases.slow.test.ts too.
import { createDatabase, describeOn, engines, type Engine } from "../../helpers/databases";
import { MikroProject, versions } from "./mikro-project";

const moments: Partial<Record<Engine, [type: string, value: string]>> = {
  postgres: ["timestamptz", "-infinity"],
  mysql: ["datetime", "0000-00-00 00:00:00"],
};

function tables(engine: Engine) {
  const [type, endless] = moments[engine] ?? ["datetime", "2020-01-02 03:04:05"];
  const quote = (name: string) => (engine === "mysql" ? `\`${name}\`` : `"${name}"`);
  return `
    CREATE TABLE shelf (id int PRIMARY KEY);
    CREATE TABLE jar (id int PRIMARY KEY, ${quote("__proto__")} text);
    CREATE TABLE tin (
      id int PRIMARY KEY, shelf_id int, ${quote("constructor")} text,
      FOREIGN KEY (shelf_id) REFERENCES shelf (id)
    );
    INSERT INTO shelf VALUES (1);
    INSERT INTO jar VALUES (1, 'jam');
    INSERT INTO tin VALUES (1, 1, 'tea');

    CREATE TABLE era (id int PRIMARY KEY, began ${type}, copied ${type});
    INSERT INTO era VALUES (1, '2020-01-02 03:04:05', NULL), (2, '${endless}', NULL);

    CREATE TABLE school (id bigint PRIMARY KEY);
    CREATE TABLE course (
      school_id bigint, code int, PRIMARY KEY (school_id, code),
      FOREIGN KEY (school_id) REFERENCES school (id)
    );
    CREATE TABLE lesson (
      id int PRIMARY KEY, school_id bigint, code int,
      FOREIGN KEY (school_id, code) REFERENCES course (school_id, code)
    );
    INSERT INTO school VALUES (7007);
    INSERT INTO course VALUES (7007, 1);
    INSERT INTO lesson VALUES (1, 7007, 1);

    CREATE TABLE article (site int, id int, PRIMARY KEY (site, id));
    CREATE TABLE remark (
      id int PRIMARY KEY, site int, article_id int,
      FOREIGN KEY (site, article_id) REFERENCES article (site, id)
    );
    INSERT INTO article VALUES (1, 1);
    INSERT INTO remark VALUES (5, 1, 1);`;
}

// A read gives the error that is its fault's own. Any other ends the set-up, and so fails each test.
const reads = `
  const { orm, Shelf, Jar, Era, Lesson, Article } = await open(input);
  const read = (action, symptom) =>
    action(orm.em.fork()).catch((error) => {
      if (!symptom?.test(error.message)) throw error;
      return { error: error.message };
    });
  const joinedIds = (type, name) => async (em) => {
    const [row] = await em.find(type, {}, { limit: 2, populate: [name], strategy: "joined" });
    return row[name].map(({ id }) => id);
  };
  const copyMoment = (id) => async (em) => {
    const era = await em.findOneOrFail(Era, id);
    if (String(era.began) === "Invalid Date") return "Invalid Date";
    era.copied = era.began;
    await em.flush();
    return (await em.execute("SELECT id FROM era WHERE copied = began AND id = " + id)).length;
  };
  return {
    proto: await read(async (em) => (await em.findOneOrFail(Jar, 1)).proto, /private property/),
    tins: await read(joinedIds(Shelf, "tins"), /reading 'length'/),
    ordinaryCopies: await read(copyMoment(1)),
    endlessCopies: await read(copyMoment(2)),
    json: await read(async (em) => JSON.stringify(await em.findOneOrFail(Lesson, 1)), /serialize a BigInt/),
    remarks: await read(joinedIds(Article, "remarks"), /JSON_ARRAYAGG/),
  };`;

const failingIf = (fails: boolean) => (fails ? test.failing : test);

for (const version of versions) {
  for (const engine of engines) {
    describeOn(engine)(`MikroORM ${version} on ${engine}`, () => {
      let found: Record<string, unknown>;
      beforeAll(async () => {
        const { url } = await createDatabase(engine, tables(engine));
        const project = new MikroProject(version);
        await project.generate({ source: { url } });
        await project.compile();
        found = await project.run(reads, { engine, url });
      });

      failingIf(version === 6 || engine !== "postgres")("a column called __proto__ is read", () => {
        expect(found.proto).toBe("jam");
      });

      failingIf(version === 7)("a join loads a table with a column called constructor", () => {
        expect(found.tins).toEqual([1]);
      });

      if (moments[engine]) {
        test("an ordinary moment is read as a value that stores the same again", () => {
          expect(found.ordinaryCopies).toBe(1);
        });

        test.failing(`${moments[engine][1]} is read as a value that stores the same again`, () => {
          expect(found.endlessCopies).toBe(1);
        });
      }

      test.failing("a relation whose composite key holds a bigint becomes JSON", () => {
        expect(found.json).toEqual(expect.stringContaining("7007"));
      });

      failingIf(engine === "mysql")("a limit applies over a join from a composite key", () => {
        expect(found.remarks).toEqual([5]);
      });
    });
  }
}
