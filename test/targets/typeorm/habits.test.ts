// What programs do in several steps, which the laws try only one at a time.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase, testOn, type TestDatabase } from "../../helpers/databases";
import { connectionTo, prelude, typeOrmProject, versions } from "./harness";

const sql = readFileSync(join(__dirname, "../habits.sql"), "utf8");

const start = `${prelude}
  const { Between, Equal, In, LessThan, LessThanOrEqual, MoreThan, MoreThanOrEqual, Not } = require("typeorm");
  const { Bill, Line, Cart, Plan, Event, Folder, Nurse, Seat, Visit, Voucher, Ward } = await load();
  const { manager } = await open(input);
  const rows = async (table) => (await manager.query("SELECT * FROM " + table)).map(Object.values);
  const bills = () => manager.find(Bill, { relations: { lines: true }, order: { id: "ASC", lines: { place: "ASC" } } });`;

const habits = {
  "refuses to move a child onto another's key": `
    const [[one, other], before] = [await bills(), await rows("lines")];
    other.lines.push(one.lines.shift());
    await assert.rejects(manager.save([one, other]), /This Line has another primary key .* overwrite another row/);
    const [again] = await bills();
    again.lines.shift();
    again.lines[0].place = 1;
    await assert.rejects(manager.save(again), /overwrite another row/);
    assert.deepEqual(await rows("lines"), before);`,
  "refuses a move that would leave a copy behind": `
    const line = await manager.findOneBy(Line, { part: "bolt" });
    line.bill = await manager.findOneBy(Bill, { id: 2 });
    await assert.rejects(manager.save(line), /not move its row/);
    assert.equal((await rows("lines")).length, 3);`,
  "moves a child to a free key, and copies one whose key was set": `
    const [one, other] = await bills();
    other.lines.push(one.lines.pop());
    await manager.save([one, other]);
    await manager.save([one, other]);
    await manager.save(Object.assign(await manager.findOneBy(Line, { part: "nut" }), { place: 5 }));
    assert.deepEqual((await rows("lines")).sort(), [[1, 1, 1, "nut"], [1, 1, 5, "nut"], [1, 2, 1, "engine"], [1, 2, 2, "bolt"]]);`,
  "saves new rows that refer to each other, in either order": `
    for (const code of ["a", "b"]) {
      const [ward, nurse] = [manager.create(Ward, { code }), new Nurse()];
      [ward.head, nurse.ward] = [nurse, ward];
      await manager.save(code === "a" ? [ward, nurse] : [nurse, ward]);
    }
    assert.deepEqual([await rows("wards"), await rows("nurses")], [[["a", 1, 5], ["b", 2, 5]], [[1, "a"], [2, "b"]]]);`,
  "keeps a default that it was told not to read back": `
    const ward = await manager.save(manager.create(Ward, { code: "a" }), { reload: false });
    await manager.save(ward);
    assert.deepEqual(await rows("wards"), [["a", null, 5]]);`,
  "keeps what a child's trigger has stored in its parent": `
    const cart = await manager.save(manager.create(Cart, { entries: [{ amount: 5 }] }));
    await manager.save(Object.assign(cart, { memo: "paid" }));
    assert.deepEqual(await rows("carts"), [[1, 5, "paid"]]);`,
  "keeps what ON UPDATE CASCADE has stored in its children": `
    const plan = await manager.findOne(Plan, { where: { id: 1 }, relations: { seatsByPlanCode: true } });
    await manager.save(Object.assign(plan, { code: "old" }));
    await manager.save(manager.create(Plan, { code: "basic" }));
    await manager.save(plan);
    assert.deepEqual(await rows("seats"), [[1, "old"]]);`,
  "stores the parent that was chosen, whatever the row has by then": `
    const edits = [
      [3, (it, to) => (it.parent = to)],
      [3, (it) => (it.parentId = 3)],
      [null, (it) => (it.parent = null)],
      [null, (it) => (it.parentId = null)],
    ];
    for (const [wanted, edit] of edits)
      for (const parent of [true, false])
        for (const meanwhile of [1, 2, 3, null]) {
          await manager.update(Folder, 2, { parentId: 1 });
          const folder = await manager.findOne(Folder, { where: { id: 2 }, relations: { parent } });
          await manager.update(Folder, 2, { parentId: meanwhile });
          edit(folder, await manager.findOneBy(Folder, { id: 3 }));
          for (const _ of [1, 2]) {
            await manager.save(folder);
            assert.deepEqual([(await rows("folders"))[1][1], folder.parentId], [wanted, wanted], [edit, parent, meanwhile].join());
          }
          await manager.save(Object.assign(folder, { parent: await manager.findOneBy(Folder, { id: 1 }) }));
          assert.equal((await rows("folders"))[1][1], 1);
        }`,
  "takes back a move that was rolled back": `
    for (const undo of [(it, parent) => (it.parent = parent), (it) => (it.parentId = 1)]) {
      const folder = await manager.findOne(Folder, { where: { id: 2 }, relations: { parent: true } });
      const { parent } = folder;
      folder.parent = await manager.findOneBy(Folder, { id: 3 });
      await assert.rejects(manager.transaction((inner) => inner.save(folder).then(() => assert.fail("stop"))), /stop/);
      undo(folder, parent);
      await manager.save(folder);
      assert.deepEqual((await rows("folders"))[1], [2, 1]);
    }`,
  "follows a loaded parent whose code was changed": `
    const seat = await manager.findOne(Seat, { where: { id: 1 }, relations: { planCodePlan: true } });
    await manager.save(Object.assign(seat.planCodePlan, { code: "old" }));
    await manager.save(seat);
    assert.deepEqual([await rows("seats"), seat.planCode], [[[1, "old"]], "old"]);`,
  "finds a whole second however SQLite has spelled it": `
    const [day, next] = [new Date("2024-01-02"), new Date("2024-01-03")];
    const ids = async (at) => (await manager.find(Visit, { where: { at }, order: { id: "ASC" } })).map(({ id }) => id).join("");
    const conditions = [day, Not(day), In([day]), LessThan(day), LessThanOrEqual(day), MoreThan(day), MoreThanOrEqual(day), Between(day, next)];
    assert.deepEqual(await Promise.all(conditions.map(ids)), ["23", "14", "23", "1", "123", "4", "234", "234"]);
    await manager.delete(Visit, { at: LessThan(day) });
    assert.equal((await rows("visits")).length, 3);`,
  "converts the values in an operator": `
    const where = { at: LessThan(new Date("2000-01-01")) };
    const count = (where) => manager.createQueryBuilder(Event, "event").where(where).getCount();
    assert.deepEqual([await count(where), await count({ done: In([true]) }), await count({ done: Not(Equal(true)) })], [1, 1, 1]);
    await manager.delete(Event, where);
    assert.deepEqual(await rows("events"), [[1, 1600000000, "f"]]);`,
};

describe.each(versions)("TypeORM %s", (version) => {
  const project = typeOrmProject(version);
  beforeAll(async () => {
    const { url } = await createDatabase("sqlite", sql);
    await project.generate({ source: { url }, target: "typeorm" });
    await project.compile();
  });

  test.each(Object.entries(habits))("%s", async (_, script) => {
    await project.run(start + script, await connectionTo(await createDatabase("sqlite", sql)));
  });

  async function runOn(database: TestDatabase, script: string) {
    const own = typeOrmProject(version);
    await own.generate({ source: { url: database.url }, target: "typeorm" });
    await own.compile();
    await own.run(start + script, await connectionTo(database));
  }

  testOn("mysql8")("finds no neighbour of a long decimal", async () => {
    const database = await createDatabase(
      "mysql8",
      `CREATE TABLE vouchers (id int PRIMARY KEY, amount decimal(20,4));
       INSERT INTO vouchers VALUES (1, 1234567890123456.7891), (2, 1234567890123456.7892);`,
    );
    await runOn(
      database,
      `for (const amount of [In(["1234567890123456.7891", "5"]), Between("1", "1234567890123456.7891")])
        assert.equal(await manager.countBy(Voucher, { amount }), 1);`,
    );
  });

  testOn("mysql8")("gives no object another's number where MyISAM counts by group", async () => {
    const database = await createDatabase(
      "mysql8",
      `CREATE TABLE vouchers (kind char(1), no int AUTO_INCREMENT, PRIMARY KEY (kind, no)) ENGINE = MyISAM;
       INSERT INTO vouchers VALUES ('a', 7);`,
    );
    await runOn(
      database,
      `const [inserted, saved] = [1, 2].map(() => ["a", "b"].map((kind) => manager.create(Voucher, { kind })));
      await manager.insert(Voucher, inserted);
      await manager.save(saved);
      assert.deepEqual([...inserted, ...saved].map(({ no }) => no), [undefined, undefined, 9, 2]);`,
    );
  });
});
