// What programs do in several steps, which the laws try only one at a time.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDatabase } from "../../helpers/databases";
import { MikroProject, versions } from "./mikro-project";

const sql = readFileSync(join(__dirname, "../habits.sql"), "utf8");

const prelude = `
  const { orm, em, Folder, Note, Cover, Label, Bill, Item, Line, Plan } = await open(input);
  const rows = async (table) => (await em.execute("SELECT * FROM " + table)).map(Object.values);
  const folder = (id, ...populate) => em.findOneOrFail(Folder, id, { populate });
  const bill = (id, ...populate) => em.findOneOrFail(Bill, { shop: 1, id }, { populate });`;

const habits = {
  "keeps a child that was detached before its parent is removed": `
    const old = await folder(1, "children");
    old.children[0].parent = null;
    await em.remove(old).flush();
    assert.deepEqual([await rows("folders"), await rows("notes")], [[[2, null], [3, null]], [[2, 2]]]);`,
  "keeps a child that was moved by its fields before its parent is removed": `
    const old = await bill(1, "items");
    old.items[0].billId = 2;
    await em.remove(old).flush();
    assert.deepEqual([await rows("bills"), await rows("items")], [[[1, 2]], [[1, 1, 2, "a"]]]);`,
  "keeps the children that are moved after their parent's removal was asked for": `
    const [old, other] = [await folder(1, "notes", "children"), await folder(3)];
    em.remove(old);
    old.notes[0].folder = other;
    old.children[0].parent = other;
    await em.flush();
    assert.deepEqual([await rows("folders"), await rows("notes")], [[[2, 3], [3, null]], [[1, 3], [2, 2]]]);`,
  "refuses to revive a member that a query has flushed away": `
    const [old, other] = [await folder(1, "notes"), await folder(3)];
    const [note] = old.notes;
    await em.begin();
    old.notes.remove(note);
    await other.notes.load();
    other.notes.add(note);
    await assert.rejects(em.flush(), /This Note was deleted when a query flushed its removal/);
    await em.rollback();
    assert.deepEqual(await rows("comments"), [[1, 1]]);`,
  "refuses to lose an edit to a child whose key has followed its parent": `
    const plan = await em.findOneOrFail(Plan, 1, { populate: ["*"] });
    const [perk] = Object.entries(plan).find(([name]) => name.startsWith("perks"))[1];
    perk.title = "new";
    await em.flush();
    plan.code = "plain";
    await em.flush();
    perk.title = "newer";
    await assert.rejects(em.flush(), /This Perk has no row under its key/);
    assert.deepEqual(await rows("perks"), [["plain", 1, "new"]]);`,
  "refuses to miss the removal of a child whose key has followed its parent": `
    const plan = await em.findOneOrFail(Plan, 1, { populate: ["*"] });
    const [perk] = Object.entries(plan).find(([name]) => name.startsWith("perks"))[1];
    plan.code = "plain";
    await em.flush();
    await assert.rejects(em.remove(perk).flush(), /This Perk has no row under its key/);
    em.clear();
    await em.remove(await em.findOneOrFail(perk.constructor, { place: 1 })).flush();
    assert.deepEqual(await rows("perks"), []);`,
  "deletes a member of a parent that a transaction has loaded": `
    await em.transactional(async (inner) => {
      (await inner.findOneOrFail(Folder, 2, { populate: ["notes"] })).notes.removeAll();
    });
    assert.deepEqual(await rows("notes"), [[1, 1]]);`,
  "replaces children under the same composite keys": `
    const first = await bill(1, "lines", "items");
    first.lines.removeAll();
    em.remove(first.items.getItems());
    em.create(Line, { bill: first, place: 1, part: "washer" });
    em.create(Item, { id: 2, bill: first, code: "a" });
    await em.flush();
    assert.deepEqual((await rows("lines")).sort(), [[1, 1, 1, "washer"], [1, 2, 1, "engine"]]);
    assert.deepEqual(await rows("items"), [[2, 1, 1, "a"]]);`,
  "keeps a move while a join loads the old parent's children": `
    const note = await em.findOneOrFail(Note, 1, { populate: ["folder"] });
    const item = await em.findOneOrFail(Item, 1, { populate: ["bill"] });
    [note.folder, item.bill] = [await folder(3), await bill(2)];
    const options = { strategy: "joined", flushMode: "commit" };
    await em.find(Folder, {}, { populate: ["notes"], ...options });
    await em.find(Bill, {}, { populate: ["items"], ...options });
    await em.flush();
    assert.deepEqual([await rows("notes"), await rows("items")], [[[1, 3], [2, 2]], [[1, 1, 2, "a"]]]);`,
  "keeps the move of a one-to-one while both parents are loaded again": `
    const [, other] = await em.find(Note, {}, { populate: ["cover"], orderBy: { id: "asc" } });
    (await em.findOneOrFail(Cover, 1)).note = other;
    for (const populate of [[], ["cover"]]) await em.find(Note, {}, { populate, flushMode: "commit" });
    await em.flush();
    assert.deepEqual(await rows("covers"), [[1, 2]]);`,
  "refreshes an entity, and leaves its references unloaded": `
    const item = await em.findOneOrFail(Item, 1);
    await em.execute("UPDATE items SET bill_id = 2");
    item.code = "b";
    assert.equal(await em.refresh(item), item);
    assert.deepEqual([item.code, item.billId, item.bill.id, item.bill.__helper.__initialized], ["a", 2, 2, false]);
    await em.flush();
    assert.deepEqual(await rows("items"), [[1, 1, 2, "a"]]);
    await em.execute("DELETE FROM items");
    assert.equal(await em.refresh(item), null);`,
  "keeps a changed many-to-many while a join loads it again, unless that refreshes": `
    const note = await em.findOneOrFail(Note, 1, { populate: ["labels"] });
    const options = { populate: ["labels"], strategy: "joined", flushMode: "commit" };
    note.labels.set([await em.findOneOrFail(Label, 2)]);
    await em.find(Note, {}, options);
    await em.flush();
    assert.deepEqual(await rows("note_labels"), [[1, 2]]);
    note.labels.removeAll();
    await em.find(Note, {}, { ...options, refresh: true });
    await em.flush();
    assert.deepEqual(await rows("note_labels"), [[1, 2]]);`,
};

describe.each(versions)("MikroORM %i", (version) => {
  const project = new MikroProject(version);
  beforeAll(async () => {
    const { url } = await createDatabase("sqlite", sql);
    await project.generate({ source: { url }, out: "habits" });
    await project.compile();
  });

  test.each(Object.entries(habits))("%s", async (_, script) => {
    const { url } = await createDatabase("sqlite", sql);
    await project.run(prelude + script, { engine: "sqlite", url, out: "habits" });
  });
});
