// The law of Drift shows that nothing needless is proposed. These show that the rest still is.
import { createDatabase, describeOn, engineOf, servers } from "../../helpers/databases";
import { caseSql } from "../../helpers/samples";
import { sampleSql } from "../../laws/samples";
import { MikroProject, versions } from "./mikro-project";

const original = `
  CREATE TABLE shelf (id int NOT NULL PRIMARY KEY);
  CREATE TABLE item (
    id int NOT NULL PRIMARY KEY,
    shelf_id int,
    label varchar(20) NOT NULL DEFAULT 'a b',
    size int DEFAULT 1,
    twice int GENERATED ALWAYS AS (size * 2) STORED,
    code varchar(9),
    CONSTRAINT item_code UNIQUE (code),
    CONSTRAINT item_size CHECK (size > 0),
    CONSTRAINT item_shelf FOREIGN KEY (shelf_id) REFERENCES shelf (id) ON DELETE CASCADE
  );
  CREATE INDEX item_label ON item (label, size);`;

/** How the database differs from the one that the code came from. */
const differences: Record<string, [string, string]> = {
  "a type": ["code varchar(9)", "code int"],
  "a nullable column": ["NOT NULL DEFAULT 'a b'", "DEFAULT 'a b'"],
  "a default's text": ["'a b'", "'ab'"],
  "a default's number": ["DEFAULT 1", "DEFAULT 10"],
  "a missing default": [" DEFAULT 1", ""],
  "an expression": ["size * 2", "size * 3"],
  "a check": ["size > 0", "size >= 0"],
  "a missing check": ["CONSTRAINT item_size CHECK (size > 0),", ""],
  "another check": [
    "CONSTRAINT item_size",
    "CONSTRAINT item_id CHECK (id > 0), CONSTRAINT item_size",
  ],
  "a missing unique key": ["CONSTRAINT item_code UNIQUE (code),", ""],
  "an action": ["ON DELETE CASCADE", "ON DELETE SET NULL"],
  "an index": ["(label, size)", "(size, label)"],
  "another column": ["code varchar(9),", "code varchar(9), note text,"],
  "another table": ["CREATE INDEX", "CREATE TABLE stray (id int); CREATE INDEX"],
};

const others: Record<string, { sql: string; exclude?: string[] }> = {
  filtered: {
    sql: caseSql({ engine: "postgres", name: "fk-to-excluded-table" }),
    exclude: ["vaults"],
  },
  sequence: { sql: sampleSql("faults/postgres/sequence-shared-by-two-tables") },
  lists: { sql: sampleSql("faults/postgres/set-null-columns") },
};

for (const server of servers) {
  describeOn(server)(server, () => {
    const engine = engineOf(server);
    const urls: Record<string, string> = {};
    beforeAll(async () => {
      urls.original = (await createDatabase(server, original)).url;
      for (const [name, [from, to]] of Object.entries(differences))
        urls[name] = (await createDatabase(server, original.replace(from, to))).url;
    });

    test.each(versions)(
      "MikroORM %s proposes each real change, and nothing else",
      async (version) => {
        const project = new MikroProject(version);
        const { files } = await project.generate({ source: { url: urls.original } });
        expect(files.map(({ path }) => path)).toContain("runtime/reconcile.ts");
        await project.compile();
        const proposing = await project.run(
          `const found = [];
        for (const [name, url] of Object.entries(input.urls)) {
          const { orm } = await open({ ...input, url }, ({ schemaGenerator }) => ({ schemaGenerator }));
          if ((await drift(orm)).length > 0) found.push(name);
          // As a migration compares with the snapshot of the one before.
          const { up } = await orm.schema.getUpdateSchemaMigrationSQL({ fromSchema: orm.schema.getTargetSchema(), wrap: false });
          assert.equal(up.trim(), "");
          await orm.close(true);
        }
        return found;`,
          { engine, isMysql: server === "mysql8", urls },
        );
        expect(proposing).toEqual(Object.keys(differences));
      },
    );
  });
}

test.each(versions)(
  "MikroORM %s keeps a key to a filtered table, and creates what it cannot declare",
  async (version) => {
    const project = new MikroProject(version);
    const input: Record<string, object> = {};
    for (const [out, { sql, exclude }] of Object.entries(others)) {
      const { url } = await createDatabase("postgres", sql);
      await project.generate({ source: { url }, out, exclude });
      input[out] = {
        engine: "postgres",
        out,
        url: exclude ? url : (await createDatabase("postgres")).url,
      };
    }
    await project.compile();
    const found = await project.run(
      `const using = async (database, action) => {
      const { orm, em } = await open(database, ({ schemaGenerator }) => ({ schemaGenerator }));
      return action(orm, em).finally(() => orm.close(true));
    };
    const created = (database, sql) => using(database, async (orm, em) => {
      await createTables(orm);
      let rows;
      for (const statement of sql) rows = await em.execute(statement);
      return [rows, await drift(orm)];
    });
    return {
      filtered: await using(input.filtered, drift),
      sequence: await created(input.sequence, ["INSERT INTO receipts (memo) VALUES ('')", "INSERT INTO refunds (memo) VALUES ('') RETURNING id"]),
      lists: await created(input.lists, ["INSERT INTO users VALUES (1, 1)", "INSERT INTO posts VALUES (1, 1, 1)", "DELETE FROM users", "SELECT tenant_id, author_id FROM posts"]),
    };`,
      input,
    );
    expect(found).toEqual({
      filtered: [],
      sequence: [[{ id: 2 }], []],
      lists: [[{ tenant_id: 1, author_id: null }], []],
    });
  },
);

test("a schema that MikroORM reads rightly gets no helper", async () => {
  const { url } = await createDatabase(
    "postgres",
    `CREATE TABLE shelf (id serial PRIMARY KEY, made_at timestamptz NOT NULL DEFAULT now());
    CREATE TABLE item (id serial PRIMARY KEY, name varchar(40) UNIQUE, shelf_id int REFERENCES shelf)`,
  );
  const { files } = await new MikroProject(7).generate({ source: { url } });
  expect(files.map(({ path }) => path)).not.toContain("runtime/reconcile.ts");
});
