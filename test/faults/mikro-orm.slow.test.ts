// What the samples state of MikroORM's rows, and what else the law suite cannot see.
import { createDatabase, describeOn, engines, type Engine } from "../helpers/databases";
import { sampleSql } from "../laws/samples";
import { MikroProject, versions } from "../targets/mikro-orm/mikro-project";
import { looseKeys, respelled, timedKeys } from "./twin-keys";

/** By name: the tables, and a script that sees their classes, `em`, `rows`, `queries` and `version`. */
type Samples = Record<string, [sql: string, script: string]>;

const fault = (name: string) => sampleSql(`faults/${name}`);

function everywhere(engine: Engine): Samples {
  const quote = (name: string) => (engine === "mysql" ? `\`${name}\`` : `"${name}"`);
  const bytes = { postgres: "bytea", mysql: "binary(1)", sqlite: "blob" }[engine];
  const time = { postgres: "timestamptz", mysql: "datetime(6)", sqlite: "datetime" }[engine];
  const rowless = {
    postgres: `CREATE TABLE doc (id serial PRIMARY KEY, note text); INSERT INTO doc (note) VALUES ('old');
      CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$;
      CREATE TRIGGER skipped BEFORE INSERT ON doc FOR EACH ROW EXECUTE FUNCTION skip()`,
    mysql: `CREATE TABLE doc (id char(36) NOT NULL DEFAULT '' PRIMARY KEY, note text);
      CREATE TRIGGER named BEFORE INSERT ON doc FOR EACH ROW SET NEW.id = uuid()`,
    sqlite: `CREATE TABLE doc (id INTEGER PRIMARY KEY, note TEXT UNIQUE ON CONFLICT IGNORE);
      INSERT INTO doc VALUES (1, 'old')`,
  }[engine];
  return {
    "an entity whose insert has left no row under its key cannot be written": [
      rowless,
      `await em.execute("INSERT INTO doc (note) VALUES ('other')");
      const doc = em.create(Doc, { note: "old" });
      await em.flush();
      doc.note = "edited";
      await assert.rejects(em.flush(), /This Doc has no row/);
      assert.deepEqual(await em.execute("SELECT id FROM doc WHERE note = 'edited'"), []);`,
    ],
    "a new row without a key can be changed, although its relation was left out": [
      `CREATE TABLE owner (id int PRIMARY KEY);
      CREATE TABLE log (size int NOT NULL, owner_id int, FOREIGN KEY (owner_id) REFERENCES owner (id))`,
      `const log = em.create(Log, { size: 1 });
      await em.flush();
      log.size = 2;
      await em.flush();
      assert.deepEqual(await em.execute("SELECT size FROM log"), [{ size: 2 }]);`,
    ],
    "a copy of a time in a key costs no row": [
      timedKeys(engine),
      `const before = await rows("SELECT * FROM visits");
      const edits = [
        (em, patient) => em.assign(patient, { visits: JSON.parse(JSON.stringify(patient)).visits }),
        (em, patient, at) => patient.visits.set([em.create(Visit, { patient, at })]),
        (em, patient, at) => em.assign(patient.visits[0], { at }),
      ];
      for (const id of [1, 2])
        for (const edit of edits) {
          const own = em.fork();
          const patient = await own.findOneOrFail(Patient, id, { populate: ["visits"] });
          edit(own, patient, new Date(+patient.visits[0].at));
          await assert.rejects(own.flush(), /A loaded Visit would be replaced/, String(edit));
        }
      assert.deepEqual(await rows("SELECT * FROM visits"), before);
      const patient = await em.findOneOrFail(Patient, 1, { populate: ["visits"] });
      for (const [note, step] of [["same", 0], ["next", 1]]) {
        const { at } = patient.visits[0];
        patient.visits.removeAll();
        em.create(Visit, { patient, at: step ? new Date(+at + step) : at, note });
        await em.flush();
        assert.deepEqual(await rows("SELECT note FROM visits WHERE patient_id = 1"), [[note]]);
      }`,
    ],
    "a reference that spells a member's key otherwise costs no row": [
      looseKeys(engine),
      `for (const name of ["wares", "bins"]) {
        const assign = async (code) => {
          const own = em.fork();
          const shop = await own.findOneOrFail(Shop, 1, { populate: [name], orderBy: { [name]: { code: "asc" } } });
          own.assign(shop, { [name]: [code ?? shop[name][0].code] });
          await own.flush();
        };
        const count = async () => (await rows("SELECT code FROM " + name + " WHERE shop_id = 1")).length;
        await assert.rejects(assign("${respelled(engine)}"), /A loaded (Ware|Bin) would be replaced/);
        assert.equal(await count(), 2);
        await assign();
        assert.equal(await count(), 1);
      }`,
    ],
    "an upsert keeps a loaded time whole": [
      timedKeys(engine),
      `const [one, other] = await em.findAll(Visit, { orderBy: { note: "asc" } });
      await em.fork().upsert(Visit, { patient: 1, at: one.at, note: "c" });
      await em.fork().upsertMany(Visit, [{ patient: 2, at: other.at, note: "d" }]);
      assert.deepEqual(await rows("SELECT note FROM visits ORDER BY note"), [["c"], ["d"]]);`,
    ],
    "an upsert refuses JSON that it would not store whole": [
      `CREATE TABLE sheet (id int PRIMARY KEY, body json);
      CREATE TABLE form (id int PRIMARY KEY, body json NOT NULL)`,
      `const body = JSON.parse('[{"a": {"__proto__": 1}}]');
      await assert.rejects(em.upsert(Sheet, { id: 1, body }), /would drop "__proto__" from Sheet.body/);
      await assert.rejects(em.upsertMany(Form, [{ id: 1, body }]), /would drop "__proto__" from Form.body/);
      assert.deepEqual(await rows("SELECT id FROM sheet UNION SELECT id FROM form"), []);`,
    ],
    "an upsert takes a parent whose children have a converted key": [
      `CREATE TABLE crate (id int PRIMARY KEY, size int DEFAULT 5);
      CREATE TABLE pear (id bigint PRIMARY KEY, crate_id int, FOREIGN KEY (crate_id) REFERENCES crate (id))`,
      `const crates = [await em.upsert(Crate, { id: 1 }), ...(await em.upsertMany(Crate, [{ id: 2 }]))];
      assert.deepEqual(crates.map(({ size }) => size), [5, 5]);`,
    ],
    "an upsert writes the fields that each row gives, and no others": [
      `CREATE TABLE jar (id int PRIMARY KEY, name varchar(9), price decimal(9,2), size bigint,
        tags json NOT NULL DEFAULT ('{"a":1}'));
      INSERT INTO jar (id, name, price, size) VALUES (1, 'old', 1.25, 5), (2, 'old', 2.25, 5), (3, 'old', 3.25, 5), (4, 'old', 4.25, 5)`,
      `const upserted = await em.upsertMany(Jar, [
        { id: 1, name: "new" }, { id: 2, name: "new" }, { id: 3, price: "9.25" }, { id: 5, name: "new" }, { id: 6, tags: null },
      ]);
      upserted.push(await em.upsert(Jar, { id: 4, name: undefined, tags: null }), await em.upsert(Jar, { id: 7, name: "new" }));
      const valuesOf = (jars) => jars.map((jar) => [jar.id, jar.name, jar.price, jar.size && String(jar.size), jar.tags]);
      const [one, stored] = [{ a: 1 }, await em.fork().findAll(Jar, { orderBy: { id: "asc" } })];
      assert.deepEqual(valuesOf(stored), [
        [1, "new", "1.25", "5", one], [2, "new", "2.25", "5", one], [3, "old", "9.25", "5", one], [4, "old", "4.25", "5", null],
        [5, "new", null, null, one], [6, null, null, null, null], [7, "new", null, null, one],
      ]);
      assert.deepEqual(upserted.map(({ id }) => id), [1, 2, 3, 5, 6, 4, 7]);
      assert.deepEqual(valuesOf(upserted.sort((a, b) => a.id - b.id)), valuesOf(stored));
      assert.equal(upserted[1].size, stored[1].size);`,
    ],
    "an upsert clears a key to a unique column, or leaves it to its default": [
      `CREATE TABLE zone (id int PRIMARY KEY, code int NOT NULL UNIQUE); INSERT INTO zone VALUES (1, 7), (2, 8);
      CREATE TABLE stop (id int PRIMARY KEY, code int DEFAULT (3 + 4), size int, FOREIGN KEY (code) REFERENCES zone (code));
      INSERT INTO stop VALUES (1, 8, 0), (2, 8, 0)`,
      `await em.upsertMany(Stop, [{ id: 1, code: null }, { id: 2, size: 1 }, { id: 3, size: 1 }]);
      assert.deepEqual(await rows("SELECT code FROM stop ORDER BY id"), [[null], [8], [7]]);`,
    ],
    "text finds the padded key that it refers to": [
      `CREATE TABLE ward (code char(8) PRIMARY KEY); INSERT INTO ward VALUES ('P1');
      CREATE TABLE bed (id int PRIMARY KEY, ward_id varchar(8), FOREIGN KEY (ward_id) REFERENCES ward (code));
      INSERT INTO bed VALUES (1, 'P1')`,
      `const [ward] = await em.findAll(Ward);
      assert.equal(await em.count(Bed, { ward }), 1);`,
    ],
    "columns with odd names are read, written and compared": [
      `CREATE TABLE shelf (id int PRIMARY KEY);
      CREATE TABLE tin (
        id int PRIMARY KEY, shelf_id int, ${["__proto__", "constructor", "a.b", "heated?"].map((name) => `${quote(name)} varchar(9)`)},
        FOREIGN KEY (shelf_id) REFERENCES shelf (id)
      );
      INSERT INTO shelf VALUES (1); INSERT INTO tin VALUES (1, 1, 'jam', 'tea', 'dot', 'no')`,
      `const [shelf] = await em.find(Shelf, {}, { limit: 2, populate: ["tins"], strategy: "joined" });
      assert.deepEqual(shelf.tins.map((tin) => [tin.proto, tin.aB, tin.heated]), [["jam", "dot", "no"]]);
      Object.assign(shelf.tins[0], { proto: "oil", aB: "new", heated: "why?" });
      await em.flush();
      em.clear();
      assert.equal((await em.findOneOrFail(Tin, { aB: "new", heated: "why?" })).proto, "oil");
      assert.doesNotMatch(await orm.schema.getCreateSchemaSQL(), /__column/);`,
    ],
    "a composite key becomes JSON, is paged, and moves with its fields": [
      `CREATE TABLE course (school bigint NOT NULL, code int NOT NULL, PRIMARY KEY (school, code));
      CREATE TABLE lesson (
        id int PRIMARY KEY, school bigint, code int,
        FOREIGN KEY (school, code) REFERENCES course (school, code)
      );
      INSERT INTO course VALUES (7007, 1), (7007, 2); INSERT INTO lesson VALUES (5, 7007, 1)`,
      `assert.match(JSON.stringify(await em.findOneOrFail(Lesson, 5)), /7007/);
      em.clear();
      const options = { limit: 1, orderBy: { code: "asc" }, populate: ["lessons"], strategy: "joined" };
      const [lesson] = (await em.find(Course, {}, options))[0].lessons;
      lesson.code = 2;
      await em.flush();
      assert.equal(lesson.course.code, 2);
      queries.length = 0;
      await em.flush();
      assert.deepEqual(queries, []);`,
    ],
    "equal rows load apart, and are not written by mistake": [
      `CREATE TABLE visit (page varchar(9), size int);
      INSERT INTO visit VALUES ('home', NULL), ('home', NULL), ('shop', NULL)`,
      `const visits = await em.find(Visit, {}, { orderBy: { page: "asc" } });
      assert.equal(new Set([...visits, ...(await em.find(Visit, {}))]).size, 3);
      visits[2].size = 1;
      await em.flush();
      await em.remove(visits[2]).flush();
      await em.flush();
      visits[0].size = 2;
      await assert.rejects(em.flush(), /Visit has no key, and 2 rows/);
      assert.deepEqual(await rows("SELECT size FROM visit"), [[null], [null]]);
      em.clear();
      for (const _ of [1, 2]) await em.persist(em.create(Visit, { page: "new", size: 1 })).flush();
      assert.equal(await em.count(Visit, { page: "new" }), 2);`,
    ],
    "each row of a batch gets the defaults that it leaves out": [
      `CREATE TABLE tally (id int PRIMARY KEY, size int DEFAULT (1 + 1))`,
      `em.create(Tally, { id: 1, size: 7 });
      em.create(Tally, { id: 2 });
      await em.flush();
      assert.deepEqual(await rows("SELECT size FROM tally ORDER BY id"), [[7], [2]]);`,
    ],
    "a child with another parent is no orphan, and an upsert takes its key": [
      `CREATE TABLE author (id int PRIMARY KEY); INSERT INTO author VALUES (1), (2);
      CREATE TABLE post (id int PRIMARY KEY, author_id int NOT NULL, FOREIGN KEY (author_id) REFERENCES author (id) ON DELETE CASCADE);
      INSERT INTO post VALUES (1, 1), (2, 1), (3, 1), (6, 1)`,
      `const [one, other] = await em.findAll(Author, { orderBy: { id: "asc" } });
      await one.posts.load();
      const [moved, dropped, late] = [1, 2, 6].map((id) => one.posts.find((post) => post.id === id));
      moved.author = other;
      one.posts.remove(moved, dropped, late);
      late.author = em.getReference(Author, 2);
      await em.flush();
      await em.fork().upsert(Post, { id: 3, authorId: 2 });
      await em.fork().upsertMany(Post, [{ id: 4, authorId: 1 }, { id: 5, authorId: 2 }]);
      assert.deepEqual(await rows("SELECT id, author_id FROM post ORDER BY id"), [[1, 2], [3, 2], [4, 1], [5, 2], [6, 2]]);`,
    ],
    "a key that was known before is stored with its new data": [
      `CREATE TABLE bill (id int PRIMARY KEY, note varchar(9)); INSERT INTO bill VALUES (1, 'old'), (2, 'old');
      CREATE TABLE item (
        bill_id int NOT NULL, pos int NOT NULL, label varchar(9), PRIMARY KEY (bill_id, pos),
        FOREIGN KEY (bill_id) REFERENCES bill (id) ON DELETE CASCADE
      );
      INSERT INTO item VALUES (1, 1, 'old'), (1, 2, 'old'), (1, 3, 'old')`,
      `const labels = async () => (await rows("SELECT pos, label FROM item ORDER BY pos")).join(" ");
      const [bill, other] = await em.findAll(Bill, { populate: ["items"], orderBy: { id: "asc" } });
      bill.items.set([em.create(Item, { bill, pos: 1, label: "new" }), em.create(Item, { bill, pos: 2, label: null })]);
      await em.flush();
      assert.equal(await labels(), "1,new 2,");
      bill.items.removeAll();
      const item = em.create(Item, { bill, pos: 2, label: "again" });
      await em.flush();
      assert.equal(await labels(), "2,again");
      item.label = "last";
      em.remove(other);
      em.getReference(Bill, 3);
      for (const id of [2, 3]) em.create(Bill, { id, note: "new" });
      await em.flush();
      assert.equal(await labels(), "2,last");
      assert.deepEqual(await rows("SELECT note FROM bill ORDER BY id"), [["old"], ["new"], ["new"]]);`,
    ],
    "a member that was deleted can be added again": [
      `CREATE TABLE author (id int PRIMARY KEY); INSERT INTO author VALUES (1), (2);
      CREATE TABLE post (id int PRIMARY KEY, author_id int NOT NULL, FOREIGN KEY (author_id) REFERENCES author (id) ON DELETE CASCADE);
      INSERT INTO post VALUES (1, 1), (2, 1)`,
      `const [one, other] = await em.findAll(Author, { populate: ["posts"], orderBy: { id: "asc" } });
      const [first, second] = [1, 2].map((id) => one.posts.find((post) => post.id === id));
      one.posts.removeAll();
      await em.flush();
      one.posts.add(first);
      other.posts.add(second);
      await em.flush();
      assert.deepEqual(await rows("SELECT id, author_id FROM post ORDER BY id"), [[1, 1], [2, 2]]);`,
    ],
    "a parent that a join has hidden stays": [
      `CREATE TABLE desk (id int PRIMARY KEY); INSERT INTO desk VALUES (7);
      CREATE TABLE pen (id int PRIMARY KEY, ink varchar(9), desk_id int, FOREIGN KEY (desk_id) REFERENCES desk (id));
      INSERT INTO pen VALUES (1, 'red', 7)`,
      `const query = em.createQueryBuilder(Pen, "pen").select("*").leftJoinAndSelect("pen.desk", "desk", { "desk.id": 0 });
      const [pen] = await query.getResultList();
      assert.equal(pen.desk, null);
      pen.ink = "blue";
      await em.flush();
      assert.deepEqual(await rows("SELECT ink, desk_id FROM pen"), [["blue", 7]]);`,
    ],
    // The folder of an earlier sample has patched the cursors of this process first.
    "times keep their microseconds in conditions, cursors and copies": [
      `CREATE TABLE tick (id int PRIMARY KEY, made ${time} NOT NULL);
      INSERT INTO tick VALUES (1, '2024-01-02 03:04:05.123456'), (2, '2024-01-02 03:04:05.123999'), (3, '2024-01-02 03:04:06')`,
      `const ids = [];
      for (let page; ids.length < 5 && (page?.hasNextPage ?? true); ids.push(page.items[0].id)) {
        const options = { first: 1, after: page?.endCursor, orderBy: { made: "asc", id: "asc" } };
        page = await em.fork().findByCursor(Tick, ...(em.findByCursor.length > 2 ? [{}] : []), options);
      }
      assert.deepEqual(ids, [1, 2, 3]);
      const tick = await em.findOneOrFail(Tick, 1);
      const { made } = tick;
      tick.made = new Date(made.toJSON());
      await em.flush();
      assert.equal(await em.count(Tick, { made }), 1);`,
    ],
    "a child with bytes in its key is removed once": [
      `CREATE TABLE cart (id ${bytes} PRIMARY KEY);
      CREATE TABLE line (cart_id ${bytes} NOT NULL, n int NOT NULL, PRIMARY KEY (cart_id, n), FOREIGN KEY (cart_id) REFERENCES cart (id) ON DELETE CASCADE);
      INSERT INTO cart VALUES (${engine === "postgres" ? "'a'" : "X'61'"}); INSERT INTO line SELECT id, 1 FROM cart`,
      `const [{ lines }] = await em.findAll(Cart, { populate: ["lines"] });
      lines.remove(lines[0]);
      await em.flush();
      await em.flush();
      assert.deepEqual(await rows("SELECT n FROM line"), []);`,
    ],
    "so it is with a composite key": [
      `CREATE TABLE shelf (room int NOT NULL, n int NOT NULL, PRIMARY KEY (room, n)); INSERT INTO shelf VALUES (1, 1), (1, 2);
      CREATE TABLE jar (id int PRIMARY KEY, room int NOT NULL, n int NOT NULL, FOREIGN KEY (room, n) REFERENCES shelf (room, n) ON DELETE CASCADE);
      INSERT INTO jar VALUES (1, 1, 1), (2, 1, 1), (3, 1, 1)`,
      `const { jars } = await em.findOneOrFail(Shelf, { room: 1, n: 1 }, { populate: ["jars"] });
      const [moved, dropped] = [1, 2].map((id) => jars.find((jar) => jar.id === id));
      moved.n = 2;
      jars.remove(moved, dropped);
      await em.flush();
      em.clear();
      await em.upsert(Jar, { id: 3, shelf: await em.findOneOrFail(Shelf, { room: 1, n: 2 }) });
      assert.deepEqual(await rows("SELECT id, n FROM jar ORDER BY id"), [[1, 2], [3, 2]]);`,
    ],
    "a collection sets the fields of a read-only relation": [
      `CREATE TABLE member (id int PRIMARY KEY, code varchar(9) NOT NULL UNIQUE); INSERT INTO member VALUES (1, 'a');
      CREATE TABLE badge (id int PRIMARY KEY, member_code varchar(9), FOREIGN KEY (member_code) REFERENCES member (code));
      INSERT INTO badge VALUES (1, 'a'), (2, NULL)`,
      `const [{ name }] = em.getMetadata().get(Member).relations;
      const [member] = await em.findAll(Member, { populate: [name] });
      member[name].remove(member[name][0]);
      member[name].add(await em.findOneOrFail(Badge, 2));
      await em.flush();
      assert.deepEqual(await rows("SELECT member_code FROM badge ORDER BY id"), [[null], ["a"]]);`,
    ],
    "a later flush leaves what the database did to a child": [
      `CREATE TABLE team (id int PRIMARY KEY);
      CREATE TABLE player (id int PRIMARY KEY, team_id int, FOREIGN KEY (team_id) REFERENCES team (id) ON DELETE SET NULL);
      INSERT INTO team VALUES (1); INSERT INTO player VALUES (1, 1)`,
      `await em.remove(await em.findOneOrFail(Team, 1, { populate: ["players"] })).flush();
      await em.flush();
      assert.deepEqual(queries.filter((line) => /update/.test(line)), []);
      assert.deepEqual(await rows("SELECT team_id FROM player"), [[null]]);`,
    ],
  };
}

const copiesMoment = (type: string, value: string): Samples[string] => [
  `CREATE TABLE era (id int PRIMARY KEY, began ${type}, copied ${type});
  INSERT INTO era VALUES (1, '${value}', NULL)`,
  `const era = await em.findOneOrFail(Era, 1);
  era.copied = era.began;
  assert.equal(em.create(Era, { id: 2, began: "2020-01-02T03:04:05Z" }).began.getUTCHours(), 3);
  await em.flush();
  assert.deepEqual(await rows("SELECT id FROM era WHERE copied = began"), [[1]]);`,
];

const own: Record<Engine, Samples> = {
  postgres: {
    "a condition finds a row by a key of an array, of JSON or of a composite type": [
      `CREATE TYPE spot AS (x int, y int);
      CREATE TABLE trail (k int[] PRIMARY KEY, n int); INSERT INTO trail VALUES ('{1,2}', 1), ('{1}', 2), ('{2}', 3);
      CREATE TABLE doc (k jsonb PRIMARY KEY, n int); INSERT INTO doc VALUES ('[1, 2]', 1), ('"1"', 2), ('1', 3);
      CREATE TABLE pin (k spot PRIMARY KEY, n int); INSERT INTO pin VALUES ('(1,2)', 1), ('(2,1)', 2)`,
      `const found = async (type, k) => (await em.fork().find(type, { k })).map(({ n }) => n);
      assert.deepEqual(await found(Trail, { $eq: [1, 2] }), [1]);
      assert.deepEqual(await found(Doc, { $eq: [1, 2] }), [1]);
      assert.deepEqual(await found(Doc, { $eq: "1" }), [2]);
      assert.deepEqual(await found(Pin, "(2,1)"), [2]);`,
    ],
    "a numbered key that is a foreign key takes its parent's, or throws": [
      `CREATE TABLE account (id int PRIMARY KEY); INSERT INTO account VALUES (1), (7);
      CREATE TABLE bio (id int GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY REFERENCES account);
      CREATE TABLE badge (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY REFERENCES account)`,
      `const account = await em.findOneOrFail(Account, 7);
      em.create(Bio, { account });
      await em.flush();
      assert.deepEqual(await rows("SELECT id FROM bio"), [[7]]);
      em.create(Badge, { account });
      await assert.rejects(em.flush(), /Badge.account is read-only/);`,
    ],
    "an upsert finds its row by a unique index": [
      `CREATE TABLE login (id serial PRIMARY KEY, email text NOT NULL, topics text[]); INSERT INTO login VALUES (7, 'a', '{}');
      CREATE UNIQUE INDEX login_email ON login (email)`,
      `const login = await em.upsert(Login, { email: "a", topics: ["x"] });
      em.assign(login, { topics: [...login.topics, "y"] });
      await em.flush();
      assert.deepEqual(await rows("SELECT id, topics FROM login"), [[7, ["x", "y"]]]);
      assert.equal(await orm.schema.getUpdateSchemaSQL({ wrap: false }), "");`,
    ],
    "two rows with one key are neither merged nor written together": [
      `CREATE TABLE log (id int PRIMARY KEY, note text); CREATE TABLE old_log () INHERITS (log);
      INSERT INTO log VALUES (1, 'a'); INSERT INTO old_log VALUES (1, 'b')`,
      `await assert.rejects(em.fork().findAll(Log), /Log has several rows with the key 1/);
      (await em.findOneOrFail(Log, { note: "a" })).note = "c";
      await assert.rejects(em.flush(), /several rows/);
      assert.deepEqual(await rows("SELECT note FROM log ORDER BY note"), [["a"], ["b"]]);`,
    ],
    "-infinity is stored again": copiesMoment("timestamptz", "-infinity"),
    "microseconds are stored again": copiesMoment("timestamptz", "2024-01-02 03:04:05.123456"),
    "a foreign key's getter takes a key": [
      fault("postgres/save-through-entities"),
      `const player = em.create(Player, { name: "new", teamId: 2 });
      await em.flush();
      assert.equal(player.team.id, 2);
      em.assign(player, { teamId: 1 });
      await em.flush();
      assert.deepEqual(await rows("SELECT team_id FROM players WHERE name = 'new'"), [[1]]);`,
    ],
    "odd values keep their digits": [
      fault("postgres/money-and-odd-values"),
      `const [fare] = await em.findAll(Fare);
      fare.amounts.push("1");
      Object.assign(fare, { spot: { x: 3, y: 4 }, reach: -Infinity });
      await em.flush();
      const stored = await rows("SELECT amounts::text, spot::text, reach::text FROM fares");
      assert.deepEqual(stored, [["{12345678901234567890.12,1}", "(3,4)", "-Infinity"]]);`,
    ],
    "a view refuses a new row": [
      fault("postgres/writable-views"),
      `em.create(OpenParcel, { label: "new" });
      await assert.rejects(em.flush(), /OpenParcel is read-only/);`,
    ],
  },
  mysql: {
    "a key's default that uses other columns gives what the database would": [
      fault("mysql/key-defaults-from-columns"),
      `const [[code]] = await rows("SELECT code FROM offers WHERE shop_id = 1");
      for (const table of ["offers", "readings"]) await em.execute("DELETE FROM " + table);
      const given = { title: "it's", price: "123456789012345678.91" };
      const offer = em.create(Offer, { ...given, shop: 1 });
      em.create(Offer, { ...given, shop: em.create(Shop, { name: "new" }) });
      const reading = em.create(Reading, { taken: 9007199254740995n });
      await em.flush();
      assert.deepStrictEqual([offer.code, reading.due], [code, 4503599627370497n]);
      assert.deepEqual(await rows("SELECT code FROM offers WHERE code <> DEFAULT(code)"), []);`,
    ],
    "new rows learn their ids beside given ones, and beside 0": [
      "CREATE TABLE tag (id int AUTO_INCREMENT PRIMARY KEY, label char(1)); INSERT INTO tag VALUES (10, 'z')",
      `const tags = [undefined, 5, undefined, 0, 50, undefined].map((id, at) => em.create(Tag, { id, label: String(at) }));
      await em.flush();
      const stored = await rows("SELECT id FROM tag WHERE label <> 'z' ORDER BY label");
      assert.deepEqual(tags.map(({ id }) => [id]), stored);
      assert.equal(await em.findOne(Tag, tags[3].id), tags[3]);`,
    ],
    "a zero date is stored again": copiesMoment("datetime", "0000-00-00 00:00:00"),
    "a zero date stays where only another row changes its column": [
      `SET SESSION sql_mode = '';
      CREATE TABLE loan (id int PRIMARY KEY, due date, note varchar(9));
      INSERT INTO loan VALUES (1, '2020-01-02', 'old'), (2, '0000-00-00', 'old')`,
      `const loans = await em.findAll(Loan);
      [loans[0].due, loans[1].note] = [null, "new"];
      await em.flush();
      assert.deepEqual(await rows("SELECT concat(due), note FROM loan"), [[null, "old"], ["0000-00-00", "new"]]);`,
    ],
    "an empty enum value stays where only another row changes its column": [
      `SET SESSION sql_mode = '';
      CREATE TABLE exam (id int PRIMARY KEY, grade enum('a', 'b'), note varchar(9));
      INSERT INTO exam VALUES (1, 'a', 'old'), (2, 'none', 'old')`,
      `const exams = await em.findAll(Exam);
      [exams[0].grade, exams[1].note] = ["b", "new"];
      const isRefused = version === 7;
      await (isRefused ? assert.rejects(em.flush(), /Exam.grade/) : em.flush());
      const stored = isRefused ? [["a", "old"], ["", "old"]] : [["b", "old"], ["", "new"]];
      assert.deepEqual(await rows("SELECT grade, note FROM exam"), stored);`,
    ],
    "a row whose key is a zero date is changed and removed": [
      `CREATE TABLE diary (day date PRIMARY KEY, note varchar(9));
      INSERT INTO diary VALUES ('0000-00-00', 'old'), ('2020-01-02', 'old')`,
      `const [zero] = await em.find(Diary, {}, { orderBy: { day: "asc" } });
      zero.note = "new";
      await em.flush();
      assert.deepEqual(await rows("SELECT note FROM diary ORDER BY day"), [["new"], ["old"]]);
      await em.remove(zero).flush();
      assert.deepEqual(await rows("SELECT note FROM diary"), [["old"]]);`,
    ],
    "keys that are equal by collation are joined": [
      fault("mysql/keys-equal-by-collation"),
      `const [zone] = await em.find(Zone, {}, { populate: ["*"] });
      assert.deepEqual(zone.stallsByZoneCode.map(({ zoneCode }) => zoneCode).sort(), ["EAST", "east"]);`,
    ],
    "a new parent's default key reaches its child": [
      fault("mysql/default-uuid-key"),
      `const { kiln } = em.create(Firing, { kiln: em.create(Kiln, { name: "new" }) });
      await em.flush();
      assert.deepEqual(await rows("SELECT kiln_id FROM firings"), [[kiln.id]]);`,
    ],
    "a new point has the SRID of the one before": [
      `CREATE TABLE gate (id int PRIMARY KEY, place point);
      INSERT INTO gate VALUES (1, ST_GeomFromText('POINT(1 2)', 4326))`,
      `(await em.findOneOrFail(Gate, 1)).place = { x: 3, y: 4 };
      await em.flush();
      assert.deepEqual(await rows("SELECT ST_SRID(place) FROM gate"), [[4326]]);`,
    ],
    "new rows learn ids beyond 2^53": [
      "CREATE TABLE flake (id bigint AUTO_INCREMENT PRIMARY KEY, size int) AUTO_INCREMENT = 9007199254740997",
      `const flakes = [1, 2].map((size) => em.create(Flake, { size }));
      await em.flush();
      assert.deepEqual(flakes.map(({ id }) => id), [9007199254740997n, 9007199254740998n]);`,
    ],
  },
  sqlite: {
    "a relation can be changed after a row has failed to load": [
      `CREATE TABLE owner (id integer PRIMARY KEY); INSERT INTO owner VALUES (1), (2);
      CREATE TABLE pet (id integer PRIMARY KEY, owner_id integer REFERENCES owner, born datetime);
      INSERT INTO pet VALUES (1, 1, NULL), (2, 1, 'unknown')`,
      `await assert.rejects(em.fork().findOne(Pet, 2), /Pet.born holds "unknown"/);
      (await em.findOneOrFail(Pet, 1)).owner = em.getReference(Owner, 2);
      await em.flush();
      assert.deepEqual(await rows("SELECT owner_id FROM pet WHERE id = 1"), [[2]]);`,
    ],
    "a long integer loads whole or throws, and other queries are as before": [
      `CREATE TABLE wide (id integer PRIMARY KEY, size bigint); INSERT INTO wide VALUES (1, 9007199254740993);
      CREATE TABLE narrow (id integer PRIMARY KEY, size integer); INSERT INTO narrow VALUES (1, 9007199254740993)`,
      `assert.equal((await em.findOneOrFail(Wide, 1)).size, 9007199254740993n);
      await assert.rejects(em.findAll(Narrow), /column "size" holds 9007199254740993/);
      assert.deepEqual(await rows("SELECT id, size FROM wide"), [[1, 2 ** 53]]);`,
    ],
  },
};

// The script gets the second instance, since the first must leave the schemas as they were.
const runner = `
  const AsyncFunction = (async () => {}).constructor;
  const outcomes = [];
  for (const { script, version, ...database } of input) {
    await (await open(database)).orm.close(true);
    const scope = { version, ...(await open(database)) };
    const rows = async (sql) => (await scope.em.execute(sql)).map(Object.values);
    const run = AsyncFunction("assert", "rows", ...Object.keys(scope), script);
    outcomes.push(await run(assert, rows, ...Object.values(scope)).then(() => "", (error) => error.stack));
    await scope.orm.close(true);
  }
  return outcomes;`;

for (const version of versions) {
  for (const engine of engines) {
    describeOn(engine)(`MikroORM ${version} on ${engine}`, () => {
      const samples = Object.entries({ ...everywhere(engine), ...own[engine] });
      let outcomes: string[];
      beforeAll(async () => {
        const project = new MikroProject(version);
        const jobs = [];
        for (const [at, [, [sql, script]]] of samples.entries()) {
          const { url } = await createDatabase(engine, sql);
          await project.generate({ source: { url }, out: `sample${at}` });
          jobs.push({ engine, url, out: `sample${at}`, script, version });
        }
        await project.compile();
        outcomes = await project.run(runner, jobs);
      });

      test.each(samples.map(([name], at) => [name, at] as const))("%s", (_, at) => {
        expect(outcomes[at]).toBe("");
      });
    });
  }
}
