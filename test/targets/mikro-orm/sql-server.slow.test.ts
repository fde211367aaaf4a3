// MikroORM itself, over a stub of tedious. No server gave this catalog or these rows.
import { generate } from "../../../src";
import { testWithShared as test } from "../../helpers/samples";
import { MssqlCatalog } from "../../helpers/stand-ins/mssql-catalog";
import { leaveCatalog, stubs } from "../../helpers/stand-ins/stubbed-server";
import { node24, Project } from "../../helpers/project";
import { versions } from "./mikro-project";

const uuid = "6F9619FF-8B86-D011-B42D-00C04FC964FF";
const moment = "2024-02-29T23:30:00.123Z";

/** By type: the stored value, and the field's where that differs. */
const cells: Record<string, [stored: unknown, loaded?: unknown]> = {
  ...Object.fromEntries(
    [
      "ntext",
      "text",
      "nvarchar(9)",
      "nvarchar(max)",
      "nchar(3)",
      "char(3)",
      "varchar(9)",
      "varchar(max)",
      "xml",
    ].map((type) => [type, ["Жук"]]),
  ),
  uniqueidentifier: [uuid],
  date: ["2024-02-29"],
  time: ["23:30:00.1234567"],
  "time(0)": ["00:30:00"],
  datetimeoffset: [moment],
  bit: [1, true],
  tinyint: [1],
  bigint: ["9007199254740993", "9007199254740993n"],
  "decimal(5,2)": [1.5, "1.5"],
  money: [1.5, "1.5"],
  real: [1.5],
  float: [1.5],
};
const types = Object.keys(cells);

const ddl = `
  CREATE TABLE sample (id int CONSTRAINT sample_pk PRIMARY KEY, ${types.map((type, at) => `c${at} ${type}`)});
  CREATE TABLE other (id int CONSTRAINT other_pk PRIMARY KEY, a datetime, b smalldatetime, c datetime2(3),
    d datetimeoffset(3), e binary(4), f varbinary(4), g varbinary(max), h image, i smallmoney, j numeric(9,0),
    k smallint, l sql_variant, m hierarchyid, n geography);
  CREATE TABLE stamped (id int IDENTITY CONSTRAINT stamped_pk PRIMARY KEY, name varchar(9),
    stamp rowversion NOT NULL, since datetime2 NOT NULL DEFAULT sysutcdatetime(), till datetime2 NOT NULL);
  CREATE INDEX by_stamp ON stamped (stamp);
  CREATE TABLE audited (id int IDENTITY CONSTRAINT audited_pk PRIMARY KEY, name varchar(9))`;

const related = `
  CREATE TABLE code (id char(3) PRIMARY KEY);
  CREATE TABLE day (id date PRIMARY KEY);
  CREATE TABLE token (id uniqueidentifier PRIMARY KEY);
  CREATE TABLE visit (id int PRIMARY KEY, code_id char(3) REFERENCES code (id), day_id date REFERENCES day (id),
    token_id uniqueidentifier REFERENCES token (id), stamped_id int REFERENCES stamped (id));`;

function catalog() {
  const catalog = new MssqlCatalog(`${ddl}; ${related}`).patch(`
    UPDATE sys.columns SET generated_always_type = 1 WHERE name IN ('since', 'till');
    INSERT INTO sys.objects (parent_object_id, type) SELECT object_id, 'TR' FROM sys.objects WHERE name = 'audited';
    CREATE TABLE sample (id int, ${types.map((type, at) => `c${at} ${type.replace(/\(.*/, "")}`)});
    CREATE TABLE stamped (id int PRIMARY KEY, name varchar, stamp blob, since datetime2, till datetime2);
    INSERT INTO stamped VALUES (1, 'a', x'01', '2024-02-29T12:00:00', '9999-12-30T12:00:00');
    CREATE TABLE audited (id int, name varchar);
    INSERT INTO audited VALUES (7, 'a'), (8, 'b');
    ${related}
    INSERT INTO code VALUES ('abc');
    INSERT INTO day VALUES ('2024-02-29');
    INSERT INTO token VALUES ('${uuid}');
    INSERT INTO visit VALUES (1, 'abc', '2024-02-29', '${uuid}', 1)`);
  catalog.insert("sample", {
    id: 1,
    ...Object.fromEntries(types.map((type, at) => [`c${at}`, cells[type]![0]])),
  });
  return catalog;
}

describe.each(versions)("MikroORM %s", (version) => {
  let compiled: Promise<Project> | undefined;
  async function compile() {
    const project = new Project({ toolchain: `mikro-orm-${version}`, node: node24 });
    await project.generate({ source: { url: await catalog().serve() }, target: "mikro-orm" });
    leaveCatalog(project, "shop", catalog());
    await project.compile();
    return project;
  }

  async function run(body: string, options = {}, TZ = "UTC") {
    const script = `${stubs}
      server.open("shop");
      const { MikroORM } = await import("@mikro-orm/mssql");
      const { entities, schemaGenerator, Sample, Stamped, Audited, Visit } = await load();
      const orm = await MikroORM.init({ entities, schemaGenerator, dbName: "shop", ensureDatabase: false, ...input });
      const em = orm.em.fork();
      ${body}`;
    return (await (compiled ??= compile())).run(script, options, { TZ });
  }

  test.each([
    ["America/Los_Angeles", true],
    ["Asia/Tokyo", false],
  ])(
    "loads each type as declared and leaves it alone, in %s with UTC %s",
    async (zone, forceUtcTimezone) => {
      const { row, writes } = await run(
        `const [row] = await em.findAll(Sample);
      await em.flush();
      const plain = (value) => typeof value === "bigint" ? value + "n" : value instanceof Date ? value.toISOString() : value;
      return { row: ${JSON.stringify(types)}.map((type, at) => [type, plain(row["c" + at])]), writes: server.writes };`,
        { forceUtcTimezone },
        zone,
      );
      expect({ writes, ...Object.fromEntries(row) }).toEqual({
        writes: [],
        ...Object.fromEntries(types.map((type) => [type, cells[type]!.at(-1)])),
      });
    },
  );

  test("writes national text with its N, and a time with its fraction", async () => {
    const national = types.flatMap((type, at) => (/^(n|xml)/.test(type) ? `c${at}` : []));
    const time = `c${types.indexOf("time")}`;
    const [update] = await run(`
      const [row] = await em.findAll(Sample);
      for (const name of ${JSON.stringify(national)}) row[name] = "Ёж";
      row.${time} = "01:02:03.4567";
      await em.flush();
      return server.writes;`);
    for (const name of national) expect(update).toContain(`[${name}] = N'Ёж'`);
    expect(update).toContain("'01:02:03.4567'");
  });

  test("loads the columns that the server writes, never writes them, and keeps them", async () => {
    const { stamp, writes, proposal } = await run(`
      const [row] = await em.findAll(Stamped);
      await em.flush();
      row.name = "b";
      await em.flush();
      const other = orm.em.fork();
      other.create(Stamped, { name: "c" });
      await other.flush();
      const proposal = await orm.schema.getUpdateSchemaSQL({ wrap: false });
      return { stamp: [row.stamp[0], row.since.getFullYear()], writes: server.writes, proposal };`);
    expect(stamp).toEqual([1, 2024]);
    expect(writes).toEqual([
      expect.stringMatching(/^update \S*\[stamped\] set \[name\] = N?'b' where/),
      expect.stringMatching(/^insert into \S*\[stamped\] \(\[name\]\) output/),
    ]);
    // The stub does not answer MikroORM's query for foreign keys.
    expect(
      proposal.split("\n").filter((sql: string) => sql && !sql.includes("foreign key")),
    ).toEqual([]);
  });

  test("inserts into a table with a trigger, and learns the key", async () => {
    const key = await run(`
      const row = em.create(Audited, { name: "a" });
      await em.flush();
      return row.id;`);
    expect(key).toBe(7);
  });

  test("updates rows of a table with a trigger", async () => {
    const update = await run(`
      for (const row of await em.findAll(Audited)) row.name += "!";
      await em.flush();
      return server.writes.join();`);
    expect(update).toMatch(/'a!'.*'b!'/);
  });

  test("inserts a row with no values there, unless a warning says otherwise", async () => {
    const insert = run("await em.insertMany(Audited, [{}]); return server.writes.length;");
    if (version === 6) await expect(insert).rejects.toThrow("Error 334");
    else expect(await insert).toBe(1);
    const source = { url: await catalog().serve() };
    const { warnings } = await generate({ source, target: "mikro-orm", mikroOrm: { version } });
    expect(warnings.some(({ message }) => message.includes("error 334"))).toBe(version === 6);
  });

  test.each(["joined", "select-in"])(
    "leaves rows alone that it loads as relations, %s",
    async (strategy) => {
      const loaded = await run(`
      const [row] = await em.findAll(Visit, { populate: ["*"], strategy: "${strategy}" });
      await em.flush();
      return [row.code.id, row.day.id, row.token.id, row.stamped.stamp[0], server.writes];`);
      expect(loaded).toEqual(["abc", "2024-02-29", uuid, 1, []]);
    },
  );
});
