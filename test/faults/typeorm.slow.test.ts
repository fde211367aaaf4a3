// What the samples state of TypeORM, where the law suite cannot see it.
import type { GenerateOptions } from "../../src";
import { createDatabase, testOn, type Engine, type Server } from "../helpers/databases";
import { sampleSql } from "../laws/samples";
import { connectionTo, prelude, typeOrmProject, versions } from "../targets/typeorm/harness";
import { looseKeys, respelled, timedKeys } from "./twin-keys";

interface Sample {
  sql: string;
  options?: Partial<GenerateOptions>;
  /** Sees the generated classes, `manager`, and `marks`: the classes with `@Reconcile()`. */
  script: string;
}

const fault = (name: string, script: string, options?: Sample["options"]): Sample => ({
  sql: sampleSql(`faults/${name}`),
  script,
  options,
});

const blog = (script: string): Sample => ({
  sql: `CREATE TABLE authors (id int PRIMARY KEY); CREATE TABLE tags (id int PRIMARY KEY);
    CREATE TABLE posts (id int PRIMARY KEY, author_id int NOT NULL REFERENCES authors ON DELETE CASCADE);
    CREATE TABLE author_tags (author_id int REFERENCES authors, tag_id int REFERENCES tags, PRIMARY KEY (author_id, tag_id));
    INSERT INTO authors VALUES (1), (2); INSERT INTO posts VALUES (1, 1), (2, 1);
    INSERT INTO tags VALUES (1), (2); INSERT INTO author_tags VALUES (1, 1), (1, 2)`,
  script: `const author = (id, more) =>
      manager.findOneOrFail(Author, { where: { id }, relations: { posts: true }, order: { posts: { id: "ASC" } }, ...more });
    const owners = async () => (await manager.query("SELECT * FROM posts ORDER BY id")).map(Object.values).join(" ");
    ${script}`,
});

/** The triggers fill `slug` for a new row, and move a closed one to shelf 2. */
const triggered = (triggers: string): Sample => ({
  sql: `CREATE TABLE shelves (id int PRIMARY KEY); INSERT INTO shelves VALUES (1), (2);
    CREATE TABLE cases (id int PRIMARY KEY, title varchar(9), slug varchar(9), note varchar(9), shelf_id int,
      FOREIGN KEY (shelf_id) REFERENCES shelves (id)); ${triggers}`,
  script: `const stored = async () => (await manager.query("SELECT slug, note, shelf_id FROM cases")).map(Object.values);
    const one = await manager.save(manager.create(Case, { id: 1, title: "Big", shelf: { id: 1 } }));
    assert.deepStrictEqual([one.slug, one.note, one.shelf.id], ["big", null, 1]);
    await manager.save(Object.assign(one, { title: "closed" }));
    await manager.save(Object.assign(one, { title: "open" }));
    assert.deepEqual(await stored(), [["big", null, 2]]);
    const part = await manager.save(Case, { id: 1, note: "seen" });
    assert.equal(part.slug, undefined);
    await manager.save(Object.assign(one, { slug: null, note: "seen" }));
    assert.deepEqual(await stored(), [[null, "seen", 2]]);`,
});

const triggeredInMysql = triggered(`
  CREATE TRIGGER named BEFORE INSERT ON cases FOR EACH ROW SET NEW.slug = lower(NEW.title);
  CREATE TRIGGER moved BEFORE UPDATE ON cases FOR EACH ROW SET NEW.shelf_id = IF(NEW.title = 'closed', 2, NEW.shelf_id)`);

/** A key must find its row although the column has rounded or padded it. */
const respelledKeys = (time: string, code: string): Sample => ({
  sql: `CREATE TABLE entries (id int, at ${time}, note text, PRIMARY KEY (id, at));
    CREATE TABLE codes (id ${code} PRIMARY KEY, note text)`,
  script: `const entry = manager.create(Entry, { id: 1, at: new Date("2024-01-01T00:00:00.700Z") });
    const codes = ["1", "2"].map((id) => manager.create(Code, { id }));
    for (const [table, objects] of [["entries", [entry]], ["codes", codes]]) {
      const notes = async () => (await manager.query("SELECT note FROM " + table)).map(({ note }) => note);
      await manager.save(objects);
      await manager.save(objects.map((object) => Object.assign(object, { note: "new" })));
      assert.deepEqual(await notes(), objects.map(() => "new"));
      await manager.remove(objects);
      assert.deepEqual(await notes(), []);
    }`,
});

/** A key that is spelled unlike its row's must not cost that row. */
const twinKeys = (engine: Engine): Sample[] => [
  {
    sql: looseKeys(engine),
    script: `const codes = async (table, code = "code") =>
        (await manager.query("SELECT * FROM " + table + " WHERE shop_id = 1")).map((row) => row[code].trim()).sort().join();
      const all = async () => [await codes("wares"), await codes("bins"), await codes("shop_tags", "tag_id")];
      const given = () => [{ code: "${respelled(engine)}" }];
      await manager.save(Shop, { id: 1, wares: given(), bins: given(), tags: given() });
      assert.deepEqual(await all(), ["ab", "ab", "ab"]);
      const shop = await manager.findOne(Shop, { where: { id: 1 }, relations: { wares: true, bins: true, tags: true } });
      const lists = [shop.wares, shop.bins, shop.tags];
      for (const list of lists) list.splice(0, 1, ...given(), { code: "ef" });
      await manager.save(shop);
      assert.deepEqual(await all(), ["ab,ef", "ab,ef", "ab,ef"]);
      for (const left of ["ab", ""]) {
        for (const list of lists) list.pop();
        await manager.save(shop);
        assert.deepEqual(await all(), [left, left, left]);
      }`,
  },
  {
    sql: timedKeys(engine),
    script: `const notes = async () => (await manager.query("SELECT note FROM visits ORDER BY note")).map(({ note }) => note).join();
      const refusal = /The key of this Visit differs from a stored one/;
      for (const patient of await manager.find(Patient, { relations: { visits: true } })) {
        for (const copy of [structuredClone(patient), JSON.parse(JSON.stringify(patient))]) {
          await assert.rejects(manager.save(Patient, copy), refusal);
          await assert.rejects(manager.save(manager.create(Patient, copy)), refusal);
          await assert.rejects(manager.save(Visit, copy.visits[0]), refusal);
          await assert.rejects(manager.remove(Visit, copy.visits[0]), refusal);
        }
        const [visit] = patient.visits;
        await manager.save(Visit, { ...visit, note: visit.note + "!" });
        await manager.save(Visit, [1, -1].map((step) => ({ ...visit, at: new Date(+visit.at + step), note: "n" })));
      }
      assert.equal(await notes(), "a!,b!,n,n,n,n");
      const exact = await manager.findBy(Visit, { note: "n" });
      const copies = ${engine === "sqlite" ? "structuredClone(exact)" : "JSON.parse(JSON.stringify(exact))"};
      await manager.save(Visit, copies.map((it) => ({ ...it, note: "m" })));
      assert.equal(await notes(), "a!,b!,m,m,m,m");
      await manager.save(Visit, Array.from({ length: 450 }, (_, at) => ({ patientId: 1, at: new Date(1e12 + at) })));
      assert.equal(await manager.count(Visit), 456);`,
  },
];

/** The object of such an insert must neither be inserted again nor stand for another row. */
const rowless = (sql: string): Sample => ({
  sql,
  script: `const doc = await manager.save(manager.create(Doc, { note: "new" }));
    assert.equal(doc.id, undefined);
    await assert.rejects(manager.save(doc), /This Doc has no row/);
    await assert.rejects(manager.remove(doc), /This Doc has no row/);`,
});

const collections = [
  // What a filter has hidden stays, and so does what came after loading.
  blog(`const where = { id: 1, posts: { id: 1 }, tags: { id: 1 } };
    const first = await author(1, { where, relations: { posts: true, tags: true } });
    const whole = await author(1, { relationLoadStrategy: "query", order: {} });
    await manager.insert(Post, { id: 3, authorId: 1 });
    await manager.save(whole);
    await manager.save(first);
    assert.equal(await owners(), "1,1 2,1 3,1");
    await manager.save(Object.assign(first, { posts: [], tags: [] }));
    assert.equal(await owners(), "2,1 3,1");
    assert.deepEqual(await manager.query("SELECT tag_id FROM author_tags"), [{ tag_id: 2 }]);`),
  // A child that has another parent is no orphan, and is not taken back.
  blog(`const [one, other] = [await author(1), await author(2)];
    one.posts[0].authorId = 2;
    await manager.save(await manager.save(one));
    const moved = Object.assign(one.posts.pop(), { author: other });
    await manager.save(one);
    assert.equal(await owners(), "1,2 2,1");
    await manager.save(moved);
    assert.equal(await owners(), "1,2 2,2");`),
  // So it is for a copy of the parent, and for parents in different chunks.
  blog(`const first = await author(1, { where: { id: 1, posts: { id: 1 } } });
    await manager.save(Author, { ...first });
    await manager.save(manager.create(Author, first));
    const [one, other] = [await author(1), await author(2)];
    other.posts.push(one.posts.pop());
    await manager.save([one, other], { chunk: 1 });
    assert.equal(await owners(), "1,1 2,2");
    await manager.save(Author, { id: 2, posts: first.posts });
    assert.equal(await owners(), "1,2");`),
  {
    sql: `CREATE TABLE bills (id serial PRIMARY KEY, title text, note text, prior_id int REFERENCES bills);
      CREATE TABLE items (bill_id int NOT NULL REFERENCES bills ON DELETE CASCADE, pos int, label text, PRIMARY KEY (bill_id, pos));
      INSERT INTO bills VALUES (11, 'a', 'kept', 11), (12, 'b', 'kept', 11); INSERT INTO items VALUES (11, 1, 'x'), (11, 2, 'y')`,
    script: `const rows = async (sql) => (await manager.query(sql)).map(Object.values).join(" ");
      // What a partial select or a join's condition leaves out is not saved as null.
      const part = await manager.findOne(Bill, { where: { id: 12 }, select: { id: true, title: true } });
      for (const title of ["c", "d"]) await manager.save(Object.assign(part, { title }));
      const bills = await manager.createQueryBuilder(Bill, "bill").leftJoinAndSelect("bill.prior", "prior", "false").orderBy("bill.id").getMany();
      bills[0].prior = null;
      assert.strictEqual((await manager.save(bills))[1].prior, null);
      assert.equal(await rows("SELECT * FROM bills ORDER BY id"), "11,a,kept, 12,d,kept,11");

      const options = { where: { id: 11 }, relations: { items: true }, order: { items: { pos: "ASC" } } };
      const labels = await manager.findOne(Bill, { ...options, order: {}, select: { id: true, items: { label: true } } });
      assert.equal(labels.items.length, 2);
      // A copy gets children of its own, and a child that moves gets another key.
      const { id, ...copy } = await manager.findOne(Bill, options);
      await manager.save(Bill, copy);
      const [one, other] = [await manager.findOne(Bill, options), await manager.findOne(Bill, { ...options, where: { id: 12 } })];
      other.items.push(one.items.pop());
      await manager.save([one, other]);
      assert.equal(await rows("SELECT * FROM items ORDER BY 1, 2"), "1,1,x 1,2,y 11,1,x 12,2,y");`,
  },
  // `update` and `upsert` store whichever was changed, too.
  blog(`const posts = () => manager.find(Post, { relations: { author: true }, order: { id: "ASC" } });
    const [one, other] = await posts();
    const former = one.author;
    one.authorId = other.authorId = 2;
    await manager.update(Post, 1, one);
    await manager.upsert(Post, { ...other }, ["id"]);
    assert.equal(await owners(), "1,2 2,2");
    const [first, second] = await posts();
    await manager.update(Post, 1, Object.assign(first, { author: former }));
    await manager.save(Object.assign(second, { author: former }));
    assert.equal(await owners(), "1,1 2,1");
    await manager.upsert(Post, Object.assign(second, { authorId: 2 }), ["id"]);
    assert.equal(await owners(), "1,1 2,2");`),
  {
    sql: `CREATE TABLE desks (id serial PRIMARY KEY, name text); INSERT INTO desks VALUES (7, 'a');
      CREATE TABLE pens (id int PRIMARY KEY, ink text, desk_id int REFERENCES desks); INSERT INTO pens VALUES (1, 'red', 7), (2, 'red', NULL)`,
    script: `const rows = async () => (await manager.query("SELECT * FROM pens ORDER BY id")).map(Object.values).join(" ");
      // A parent that is not saved is refused, and one whose key was not selected stays.
      const pens = manager.createQueryBuilder(Pen, "pen").orderBy("pen.id");
      const [pen, loose] = await pens.clone().leftJoin("pen.desk", "desk").addSelect("desk.name").getMany();
      await manager.save(Object.assign(pen, { ink: "blue" }));
      Object.assign(pen, { ink: "green", desk: manager.create(Desk, { name: "new" }) });
      await assert.rejects(manager.save(pen), /Pen.desk has an object without the key/);
      await manager.update(Pen, 2, Object.assign(loose, { deskId: 7 }));
      assert.equal(await rows(), "1,blue,7 2,red,7");
      await manager.save([pen.desk, pen]);
      const [hidden, cleared] = await pens.leftJoinAndSelect("pen.desk", "desk", "false").getMany();
      await manager.upsert(Pen, [hidden, Object.assign(cleared, { desk: null })], ["id"]);
      assert.equal(await rows(), "1,green,1 2,red,");`,
  },
  // A change that was rolled back is saved again, and a list that was never loaded replaces all.
  blog(`const [one, other] = [await author(1), await author(2)];
    other.posts.push(one.posts.pop());
    one.posts.pop();
    await assert.rejects(manager.transaction(async (inner) => {
      await inner.save([one, other]);
      throw new Error("undone");
    }), /undone/);
    await manager.save([one, other]);
    assert.equal(await owners(), "2,2");
    await manager.save(Author, { id: 2, posts: [] });
    assert.equal(await owners(), "");`),
  {
    sql: `CREATE TABLE projects (org int NOT NULL, id int NOT NULL, PRIMARY KEY (org, id));
      CREATE TABLE tasks (id int PRIMARY KEY, org int NOT NULL, project_id int, FOREIGN KEY (org, project_id) REFERENCES projects);
      INSERT INTO projects VALUES (1, 1); INSERT INTO tasks VALUES (1, 1, 1)`,
    script: `const [project] = await manager.find(Project, { relations: { tasks: true } });
      await manager.save(Object.assign(project, { tasks: [] }));
      assert.deepEqual(await manager.query("SELECT * FROM tasks"), [{ id: 1, org: 1, project_id: null }]);`,
  },
];

const mixedIds: Sample = {
  sql: "CREATE TABLE labels (id int AUTO_INCREMENT PRIMARY KEY, name varchar(9))",
  script: `await manager.transaction(async (inner) => {
    await inner.query("SET auto_increment_increment = 3");
    const labels = [{ name: "a" }, { id: 50, name: "b" }, { name: "c" }].map((it) => inner.create(Label, it));
    const { identifiers } = await inner.insert(Label, labels);
    const stored = await inner.query("SELECT id, name FROM labels ORDER BY name");
    assert.deepEqual(labels.map(({ id, name }) => ({ id, name })), stored);
    assert.deepEqual(identifiers, stored.map(({ id }) => ({ id })));
  });
  await assert.rejects(manager.upsert(Label, { id: 0, name: "none" }, ["id"]), /Label with the id 0/);`,
};

const upserts = (id: string): Sample => ({
  sql: `CREATE TABLE teams (id ${id}, name varchar(9) NOT NULL UNIQUE, city varchar(9), size int DEFAULT 3);
    CREATE TABLE codes (code varchar(9) NOT NULL PRIMARY KEY, size int DEFAULT 3);
    INSERT INTO teams (name, city) VALUES ('a', 'x'), ('b', 'y')`,
  script: `const expectOwnIds = async (teams) => {
      const stored = await manager.query("SELECT id, name FROM teams");
      for (const { id, name } of teams) assert.equal(id, stored.find((row) => row.name === name).id, name);
    };
    const [alone, mixed, ignored, plain] = [["a"], ["b", "c"], ["a", "d"], ["e", "f", "g"]].map((names) =>
      names.map((name) => manager.create(Team, { name })));
    await manager.upsert(Team, alone[0], ["name"]);
    mixed[1].city = "z";
    await manager.upsert(Team, mixed, ["name"]);
    await manager.createQueryBuilder().insert().into(Team).values(ignored).orIgnore().execute();
    plain[1].id = 50;
    await manager.insert(Team, plain);
    await expectOwnIds([...alone, ...mixed, ...ignored, ...plain]);
    assert.equal((await manager.findOneBy(Team, { name: "b" })).city, "y");
    const codes = [{ code: "z", size: 1 }, { code: "m", size: 2 }];
    await manager.insert(Code, codes);
    assert.deepEqual(codes, [{ code: "z", size: 1 }, { code: "m", size: 2 }]);`,
});

const throughJson = (stamp: string, bytes: string, literal: string): Sample => ({
  sql: `CREATE TABLE files (id int PRIMARY KEY, name varchar(9), made ${stamp}, body ${bytes});
    INSERT INTO files VALUES (1, 'a', '2021-06-01 10:00:00.123456', ${literal})`,
  script: `const [file] = await manager.find(File);
    assert.equal(await manager.countBy(File, { made: file.made }), 1);
    await manager.save(File, { id: 1, name: "b", made: file.made.toJSON() });
    const cache = new Map();
    source.setOptions({ cache: { provider: () => ({
      getFromCache: async ({ query }) => cache.get(query),
      storeInCache: async (entry) => void cache.set(entry.query, entry),
      isExpired: () => false, disconnect() {},
    }) } });
    await manager.find(File, { cache: 9999 });
    const [cached] = await manager.find(File, { cache: 9999 });
    await manager.save(Object.assign(cached, { name: "c" }));
    assert.deepEqual([cache.size, await manager.countBy(File, { made: file.made, body: file.body, name: "c" })], [1, 1]);
    await manager.save(File, { id: 1, made: "2022-02-02T02:02:02.000Z" });
    assert.equal((await manager.find(File))[0].made.toJSON(), "2022-02-02T02:02:02.000Z");`,
});

const samples: Partial<Record<Server, Sample[]>> = {
  postgres: [
    {
      // Only together are the names of the class, the relation and the key too long for an alias.
      sql: `CREATE TABLE regional_distribution_centre_opening_schedules (id int PRIMARY KEY);
      CREATE TABLE shifts (id int PRIMARY KEY,
        preferred_weekend_schedule_id int REFERENCES regional_distribution_centre_opening_schedules);
      INSERT INTO regional_distribution_centre_opening_schedules VALUES (7); INSERT INTO shifts VALUES (1, 7)`,
      script: `const relations = { preferredWeekendSchedule: true };
      const [shift] = await manager.find(Shift, { relations, relationLoadStrategy: "query" });
      assert.equal(shift.preferredWeekendSchedule?.id, 7);`,
    },
    {
      sql: `CREATE TYPE spot AS (x int, y int);
      CREATE TABLE trail (k int[] PRIMARY KEY, n int); INSERT INTO trail VALUES ('{1,2}', 1), ('{1}', 2), ('{2}', 3);
      CREATE TABLE doc (k jsonb PRIMARY KEY, n int); INSERT INTO doc VALUES ('[1, 2]', 1), ('"1"', 2), ('1', 3);
      CREATE TABLE pin (k spot PRIMARY KEY, n int); INSERT INTO pin VALUES ('(1,2)', 1), ('(2,1)', 2)`,
      script: `const found = async (type, k) => (await manager.findBy(type, { k })).map(({ n }) => n);
      assert.deepEqual(await found(Trail, [1, 2]), [1]);
      assert.deepEqual(await found(Doc, [1, 2]), [1]);
      assert.deepEqual(await found(Doc, "1"), [2]);
      assert.deepEqual(await found(Pin, "(2,1)"), [2]);`,
    },
    respelledKeys("timestamptz(0)", "char(4)"),
    ...twinKeys("postgres"),
    rowless(`CREATE TABLE docs (id serial PRIMARY KEY, note text);
      CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$;
      CREATE TRIGGER skipped BEFORE INSERT ON docs FOR EACH ROW EXECUTE FUNCTION skip()`),
    {
      sql: `CREATE TABLE docs (id text PRIMARY KEY);
        CREATE FUNCTION shout() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.id = upper(NEW.id); RETURN NEW; END $$;
        CREATE TRIGGER shouted BEFORE INSERT ON docs FOR EACH ROW EXECUTE FUNCTION shout()`,
      script: `assert.equal((await manager.save(manager.create(Doc, { id: "a" }))).id, "A");`,
    },
    triggered(`CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF TG_OP = 'INSERT' THEN NEW.slug = lower(NEW.title); END IF;
        IF NEW.title = 'closed' THEN NEW.shelf_id = 2; END IF;
        RETURN NEW; END $$;
      CREATE TRIGGER filled BEFORE INSERT OR UPDATE ON cases FOR EACH ROW EXECUTE FUNCTION fill()`),
    {
      sql: `CREATE TYPE jobs_state_enum AS ENUM ('new'); CREATE TABLE jobs (id int PRIMARY KEY, state jobs_state_enum)`,
      options: { typeorm: { reconcile: true } },
      script: `assert.deepEqual(await drift(source), []);
        await manager.query("ALTER TYPE jobs_state_enum ADD VALUE 'done'");
        assert.match(String(await drift(source)), /jobs_state_enum/);`,
    },
    {
      sql: `CREATE TABLE terms (id int PRIMARY KEY, starts timestamptz DEFAULT '2020-01-01 00:00:00.5Z');
        INSERT INTO terms VALUES (1)`,
      script: `await manager.query("SET TimeZone = 'Asia/Kolkata'");
        assert.deepEqual(await drift(source), []);
        await manager.query("SET DateStyle = German");
        await assert.rejects(manager.find(Term), /cannot read the date 01.01.2020/);
        await manager.query("RESET ALL");`,
    },
    {
      sql: `CREATE EXTENSION cube; CREATE TABLE shapes (id int PRIMARY KEY, spot cube, spots cube[]);
        INSERT INTO shapes VALUES (1, '(1, -2.5e-7)', ARRAY['(3)', NULL]::cube[]), (2, '(1, 2),(3, 4)', NULL)`,
      script: `const { spot, spots } = await manager.findOneByOrFail(Shape, { id: 1 });
        assert.deepStrictEqual([spot, spots], [[1, -2.5e-7], [[3], null]]);
        await assert.rejects(manager.find(Shape), /Shape.spot cannot hold .* two corners/);`,
    },
    ...collections,
    upserts("serial PRIMARY KEY"),
    throughJson("timestamp", "bytea", "'\\x00ff'"),
    {
      sql: `CREATE TABLE topics (id bigserial PRIMARY KEY); INSERT INTO topics DEFAULT VALUES;
        CREATE TABLE notes (id bigserial PRIMARY KEY, body text, topic_id bigint REFERENCES topics); INSERT INTO notes VALUES (DEFAULT, 'a', 1)`,
      script: `await manager.save(await manager.preload(Topic, { id: "1", notes: [{ id: "1", body: "b" }, { body: "c" }] }));
        assert.deepEqual((await manager.query("SELECT body FROM notes WHERE topic_id = 1 ORDER BY id")).flatMap(Object.values), ["b", "c"]);`,
    },
    {
      sql: `CREATE TABLE logs (id int PRIMARY KEY, note text); CREATE TABLE old_logs () INHERITS (logs);
        INSERT INTO logs VALUES (1, 'a'), (2, 'b'); INSERT INTO old_logs VALUES (1, 'c')`,
      script: `await assert.rejects(manager.find(Log), /Log has several rows with the key .1./);
        const [one, other] = await manager.findBy(Log, [{ note: "a" }, { note: "b" }]);
        await assert.rejects(manager.remove(one), /several rows/);
        await manager.remove(other);
        assert.equal(await manager.count(Log), 2);`,
    },
    fault("postgres/reconcile-spreads", `assert.deepEqual(marks, []);`),
    {
      sql: `CREATE TABLE dated (id int PRIMARY KEY, day date DEFAULT CURRENT_DATE);
        CREATE TABLE sized (id serial PRIMARY KEY, name varchar(9), share real DEFAULT 0.5)`,
      script: `assert.deepEqual(marks, ["dated.ts"]);`,
    },
    fault(
      "postgres/key-of-another-width",
      `const [tree] = await manager.find(Tree, { relations: { orchard: true } });
      assert.strictEqual((await manager.save(tree)).orchardId, 1);
      const added = await manager.save(manager.create(Tree, { id: 2, memo: "", orchard: tree.orchard }));
      assert.strictEqual(added.orchardId, 1);`,
    ),
    fault(
      "postgres/save-through-entities",
      `const [player] = await manager.find(Player, { relations: { team: true } });
      player.teamId = 2;
      await manager.save(await manager.save(player));
      assert.deepEqual(await manager.query("SELECT team_id FROM players"), [{ team_id: 2 }]);
      await manager.update(Player, 1, { team: { id: 1 } });
      assert.equal(await manager.countBy(Player, { team: { id: 1 } }), 1);

      // A new parent's key reaches its children, and a copy under another parent leaves its model.
      const team = await manager.save(manager.create(Team, { name: "c", settings: [{ key: "k", value: "v" }] }));
      const other = await manager.findOneBy(Team, { id: 1 });
      other.settings = [manager.create(Setting, { ...team.settings[0] })];
      await manager.save(other);
      assert.deepEqual((await manager.find(Setting)).map((it) => it.teamId).sort(), [1, 3]);

      // The user's own entity of the same table behaves as TypeORM's do.
      const { EntitySchema } = require("typeorm");
      const columns = { id: { type: "integer", primary: true, generated: true }, name: { type: "text" } };
      const own = new EntitySchema({ name: "Own", tableName: "teams", columns });
      await source.setOptions({ entities: [...source.options.entities, own] }).buildMetadatas();
      assert.equal((await manager.save(own, { id: 70, name: "own" })).id, 4);
      assert.equal((await manager.save(Team, { id: 70, name: "ours" })).id, 70);`,
    ),
    fault(
      "postgres/money-and-odd-values",
      `await assert.rejects(manager.find(Fare), /Fare.amounts cannot hold 12345678901234567890.12/);`,
    ),
    fault(
      "postgres/money-and-odd-values",
      `const [fare] = await manager.find(Fare);
      fare.amounts.push("1.10");
      await manager.save(fare);
      assert.deepEqual((await manager.find(Fare))[0].amounts, ["12345678901234567890.12", "1.10"]);`,
      { models: { Fare: { fields: { amounts: { type: "string[]" } } } } },
    ),
    {
      sql: `CREATE TABLE notes (id int PRIMARY KEY, doc jsonb); INSERT INTO notes VALUES (1, '{"n": 1234567890123456789}')`,
      script: `const [note] = await manager.find(Note);
        note.doc.more = 1;
        await assert.rejects(manager.save(note), /Note.doc holds the number 1234567890123456789/);`,
    },
    {
      sql: `CREATE TABLE marks (word text); INSERT INTO marks VALUES ('a'), ('a'), ('b')`,
      script: `const twins = await manager.findBy(Mark, { word: "a" });
        await assert.rejects(manager.remove(twins[0]), /Mark has no key, and 2 rows/);
        await manager.remove(twins);
        assert.equal(await manager.count(Mark), 1);`,
    },
  ],
  mysql: [
    respelledKeys("datetime", "bigint zerofill"),
    ...twinKeys("mysql"),
    triggeredInMysql,
    mixedIds,
    upserts("int AUTO_INCREMENT PRIMARY KEY"),
    throughJson("datetime(6)", "blob", "X'00ff'"),
    fault(
      "mysql/tinyint1-holding-codes",
      `const [{ tier, mood, plain }] = await manager.find(Ticket);
      assert.deepStrictEqual([tier, mood, plain], [2, 2, 4]);`,
      { types: { "tinyint(1)": "number" } },
    ),
    fault(
      "mysql/system-versioned",
      `assert.deepEqual(source.getMetadata(Quota).primaryColumns.map((it) => it.databaseName), ["id"]);`,
    ),
  ],
  mysql8: [
    {
      sql:
        sampleSql("faults/mysql/key-defaults-from-columns") +
        sampleSql("faults/mysql/key-default-from-computed"),
      script: `const given = { shop: { id: 1 }, title: "it's", price: "123456789012345678.91" };
      const { code } = await manager.findOneByOrFail(Offer, { title: "it's" });
      await manager.query("DELETE FROM offers");
      assert.equal((await manager.save(manager.create(Offer, given))).code, code);
      assert.equal(String((await manager.save(manager.create(Box, { size: 4 }))).id), "9");`,
    },
    respelledKeys("datetime", "bigint zerofill"),
    ...twinKeys("mysql"),
    rowless(`CREATE TABLE docs (id char(36) NOT NULL DEFAULT '' PRIMARY KEY, note text);
      CREATE TRIGGER named BEFORE INSERT ON docs FOR EACH ROW SET NEW.id = uuid()`),
    triggeredInMysql,
    mixedIds,
    upserts("int AUTO_INCREMENT PRIMARY KEY"),
    throughJson("datetime(6)", "blob", "X'00ff'"),
    fault(
      "mysql/uuid-default-primary-key",
      `const { id } = await manager.save(manager.create(Token, { n: 1 }));
      assert.deepEqual(await manager.query("SELECT id FROM tokens"), [{ id }]);`,
    ),
  ],
  sqlite: [
    ...twinKeys("sqlite"),
    {
      sql: `CREATE TABLE pages (id INTEGER PRIMARY KEY, url TEXT NOT NULL UNIQUE ON CONFLICT IGNORE);
        INSERT INTO pages VALUES (1, 'a')`,
      script: `await manager.save(manager.create(Page, { url: "b" }));
        assert.equal((await manager.save(manager.create(Page, { url: "a" }))).id, undefined);
        const { identifiers } = await manager.insert(Page, [{ url: "c" }, { url: "a" }, { url: "d" }]);
        assert.deepEqual(identifiers, [{ id: 3 }, { id: 1 }, { id: 4 }]);`,
    },
    triggered(`CREATE TRIGGER named AFTER INSERT ON cases BEGIN UPDATE cases SET slug = lower(title) WHERE id = NEW.id; END;
      CREATE TRIGGER moved AFTER UPDATE OF title ON cases WHEN NEW.title = 'closed'
        BEGIN UPDATE cases SET shelf_id = 2 WHERE id = NEW.id; END`),
    upserts("integer PRIMARY KEY"),
    {
      sql: `CREATE TABLE orders (id integer PRIMARY KEY); INSERT INTO orders VALUES (1);
        CREATE TABLE lines (order_id int REFERENCES orders, place int, size int, PRIMARY KEY (order_id, place));
        WITH RECURSIVE n (at) AS (SELECT 1 UNION SELECT at + 1 FROM n WHERE at < 1200) INSERT INTO lines SELECT 1, at, 0 FROM n`,
      script: `const lines = await manager.find(Line, { relations: { order: true }, take: 1100 });
        await manager.save(lines.map((line) => Object.assign(line, { size: 1 })));
        assert.deepEqual(await manager.query("SELECT sum(size) AS n FROM lines"), [{ n: 1100 }]);
        await manager.remove(lines);
        assert.deepEqual(await manager.query("SELECT count(*) AS n, sum(size) AS size FROM lines"), [{ n: 100, size: 0 }]);`,
    },
    throughJson("datetime", "blob", "X'00ff'"),
    {
      sql: "CREATE TABLE hosts (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO hosts VALUES (-1, 'none')",
      script: `assert.strictEqual((await manager.save(manager.create(Host, { name: "new" }))).id, 0);`,
    },
    {
      sql: `CREATE TABLE users (id INTEGER PRIMARY KEY, admin boolean NOT NULL DEFAULT 'f', paid boolean);
        INSERT INTO users VALUES (1, 't', 'false'), (2, 'f', 'maybe')`,
      script: `const [user] = await manager.findBy(User, { admin: true });
        assert.deepStrictEqual([user.admin, user.paid], [true, false]);
        await manager.save(Object.assign(user, { admin: false, paid: true }));
        assert.deepEqual(await manager.query("SELECT admin, paid FROM users WHERE id = 1"), [{ admin: "f", paid: 1 }]);
        await assert.rejects(manager.find(User), /User.paid cannot hold "maybe"/);`,
    },
    fault(
      "sqlite/epoch-datetimes",
      `const at = new Date("2024-05-01T10:00:00Z");
      for (const type of [Visit, Pulse, Tide])
        for (const { seenAt } of await manager.find(type)) assert.equal(+seenAt, +at);
      assert.equal(await manager.countBy(Pulse, { seenAt: at }), 1);
      await manager.save(Visit, { id: 1, seenAt: new Date(+at + 1) });
      assert.deepEqual(await manager.query("SELECT seen_at FROM visits WHERE id = 1"), [{ seen_at: +at + 1 }]);`,
    ),
    {
      sql: "CREATE TABLE words (word TEXT NOT NULL PRIMARY KEY, size REAL DEFAULT 1.5, note TEXT)",
      script: `assert.deepEqual([marks, await drift(source)], [[], []]);`,
    },
  ],
};

for (const [server, list] of Object.entries(samples) as [Server, Sample[]][]) {
  for (const version of versions) {
    testOn(server)(`TypeORM ${version} gives the stated results on ${server}`, async () => {
      const project = typeOrmProject(version, version === "1" ? "commonjs" : "module");
      const jobs = [];
      for (const [at, { sql, script, options }] of list.entries()) {
        const database = await createDatabase(server, sql);
        const out = `sample-${at}`;
        const source = { url: database.url };
        const { files } = await project.generate({ source, target: "typeorm", out, ...options });
        const marked = files.filter(({ content }) => /^@Reconcile\(/m.test(content));
        const marks = marked.map(({ path }) => path);
        jobs.push({ out, script, marks, connection: await connectionTo(database) });
      }
      await project.compile();
      const failures = await project.run(
        `${prelude}
        const AsyncFunction = (async () => {}).constructor;
        const failures = [];
        for (const { out, script, marks, connection } of input) {
          const source = await open(connection, out);
          const tools = { assert, require, drift, marks, source, manager: source.manager };
          const classes = source.options.entities.map((type) => [type.name, type]);
          const scope = { ...Object.fromEntries(classes), ...tools };
          await AsyncFunction(...Object.keys(scope), script)(...Object.values(scope))
            .catch((error) => failures.push(out + ": " + error.message));
          await source.destroy();
        }
        return failures;`,
        jobs,
        { TZ: "America/New_York" },
      );
      expect(failures).toEqual([]);
    });
  }
}
