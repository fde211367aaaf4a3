import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Warning } from "../../../src";
import { createDatabase } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import { typeChecks } from "../../helpers/type-checks";
import { MikroProject, versions } from "./mikro-project";

const singleTable = `
tables:
  vehicle:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      kind: varchar(10)
      owner_id: { references: owner.id, nullable: true }
      size: integer?
      depot_id: { references: owner.id, nullable: true }
    indexes: [{ name: by_size, columns: [kind, size] }]
  owner:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
models:
  Vehicle: { table: vehicle, discriminator: kind, identity: other }
  Car: { extends: Vehicle, identity: car, columns: [size], fields: { size: seats } }
  Taxi: { extends: Car, identity: taxi }
  Truck: { extends: Vehicle, identity: truck, columns: [size, depot_id], fields: { size: axles }, extend: ./truck.ts }
`;

const joined = `
tables:
  animal:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      kind: varchar(10)
      name: varchar(20)
  dog:
    columns:
      id: { references: animal.id, primaryKey: true, onDelete: cascade, onUpdate: cascade }
      breed: varchar(20)
      friend_id: { references: animal.id, nullable: true }
  puppy:
    columns:
      id: { references: dog.id, primaryKey: true, onDelete: cascade, onUpdate: cascade }
      weeks: integer
models:
  Animal: { table: animal, discriminator: kind, abstract: true }
  Dog: { extends: Animal, identity: dog, table: dog }
  Puppy: { extends: Dog, identity: puppy, table: puppy, extend: ./puppy.ts }
`;

const examples = {
  singleTable: "single-table.yaml",
  joined: "joined.yaml",
  mixed: "schemas/inheritance.yaml",
  polymorphic: "schemas/polymorphic.yaml",
  associations: "schemas/associations.yaml",
  declared: "schemas/declared-relations.yaml",
  mixins: "schemas/mixins.yaml",
  custom: "schemas/custom-types/schema.yaml",
  own: "schemas/own-code/schema.yaml",
};
type Example = keyof typeof examples;

const typeTests = `${typeChecks}
import type { EntityManager } from "@mikro-orm/core";
import type { Roll } from "./schemas/custom-types/dice.js";
import { Turn } from "./custom/index.js";
import { Note, type Stamped } from "./mixins/index.js";
import { Order } from "./own/index.js";
import { Truck, Vehicle } from "./singleTable/index.js";

export type Checks = [Expect<Equal<Turn["roll"], Roll>>, Expect<Equal<Truck["kind"], "truck">>];
export const stamped: Stamped = new Note();
export const vehicle: Vehicle = new Truck();

export function use(em: EntityManager, order: Order): string {
  const turn = em.create(Turn, { player: "Ada" });
  // @ts-expect-error: a NOT NULL column without a default is required
  em.create(Turn, {});
  // @ts-expect-error: the field is read-only
  turn.player = "Bob";
  // @ts-expect-error: a key is changed through its relation
  order.customerId = 1;
  return order.customer.greet();
}`;

describe.each(versions)("models in MikroORM %i", (version) => {
  const project = new MikroProject(version);
  const warnings = {} as Record<Example, Warning[]>;
  const warned = (example: Example) => warnings[example].map(({ message }) => message).join("\n");
  const inSeven = version === 7 ? test : () => {};
  const inSix = version === 6 ? test : () => {};

  beforeAll(async () => {
    cpSync(join(repository, "schemas"), join(project.folder, "schemas"), { recursive: true });
    project.write({ "single-table.yaml": singleTable, "joined.yaml": joined });
    for (const [out, yaml] of Object.entries(examples)) {
      const result = await project.generate({
        source: { yaml },
        out,
        mikroOrm: { version },
        infer: { relations: out === "declared" },
      });
      warnings[out as Example] = result.warnings;
    }
    const customer = "schemas/own-code/customer.ts";
    const greeting =
      'CustomerBase { private greeting = "Hello"; greet() { return `${this.greeting}, ${this.name}`; }';
    project.write({
      [customer]: project.read(customer).replace("CustomerBase {", () => greeting),
      "types.ts": typeTests,
    });
    await project.compile();
  });

  /** Creates an example's tables, runs the script, and expects that MikroORM then proposes nothing. */
  async function run(out: Example, script: string, first = "") {
    const { url } = await createDatabase("postgres");
    const body = `${first}
      const opened = await open(input);
      const { orm, em, queries } = opened;
      Object.assign(globalThis, await load(input.out + "/index.js"));
      Object.assign(orm.config.get("schemaGenerator"), opened.schemaGenerator);
      await createTables(orm);
      const reader = orm.em.fork();
      ${script}
      queries.length = 0;
      await reader.flush();
      assert.deepEqual(queries, []);
      return drift(orm);`;
    expect(await project.run(body, { engine: "postgres", url, out })).toEqual([]);
  }

  test("single-table inheritance round-trips", async () => {
    await run(
      "singleTable",
      `const owner = em.create(Owner, {});
      em.create(Vehicle, { owner });
      em.create(Car, { seats: 4 });
      em.create(Taxi, { seats: 7 });
      em.create(Truck, { axles: 3, depot: owner, owner });
      await em.flush();
      const found = await reader.find(Vehicle, {}, { orderBy: { kind: "asc" } });
      assert.deepEqual(found.map((it) => [it.constructor, it.kind, it.seats, it.axles, it.depotId]), [
        [Car, "car", 4, undefined, undefined],
        [Vehicle, "other", undefined, undefined, undefined],
        [Taxi, "taxi", 7, undefined, undefined],
        [Truck, "truck", undefined, 3, owner.id],
      ]);
      assert.equal(await reader.count(Car), 2);
      [found[0].seats, found[3].axles] = [5, 6];
      await reader.flush();
      assert.deepEqual((await em.execute("SELECT size FROM vehicle ORDER BY kind")).map((it) => it.size), [5, null, 7, 6]);`,
      'await load("truck.js");',
    );
    expect(warnings.singleTable).toEqual([]);
  });

  inSeven("joined inheritance round-trips", async () => {
    await run(
      "joined",
      `const rex = em.create(Dog, { name: "Rex", breed: "collie" });
      em.create(Puppy, { name: "Tip", breed: "pug", weeks: 9, friend: rex });
      await em.flush();
      const [dog, puppy] = await reader.find(Animal, {}, { orderBy: { name: "asc" } });
      assert.deepEqual([dog.constructor, dog.kind, dog.breed], [Dog, "dog", "collie"]);
      assert.deepEqual([puppy.constructor, puppy.kind, puppy.weeks, puppy.friend], [Puppy, "puppy", 9, dog]);`,
      'await load("joined/puppy.js");',
    );
    expect(warnings.joined).toEqual([]);
  });

  test("a mixed hierarchy keeps its single-table parts, joined by one-to-ones", async () => {
    await run(
      "mixed",
      `em.create(Manager, { name: "Ada", promotedOn: "2020-01-02" });
      const employee = em.create(Intern, { name: "Bob", startedOn: "2021-03-04" });
      em.create(Firmware, { employee, chip: "z80" });
      await em.flush();
      const [ada, bob] = await reader.find(Employee, {}, { orderBy: { name: "asc" }, populate: ["engineer"] });
      assert.deepEqual([ada.promotedOn, bob.startedOn, bob.engineer.chip], ["2020-01-02", "2021-03-04", "z80"]);`,
    );
    expect(warned("mixed")).toMatch(/Engineer extends Employee .* one-to-one/);
  });

  inSeven("a polymorphic link and a shared junction round-trip", async () => {
    await run(
      "polymorphic",
      `const tag = em.create(Tag, { label: "sea" });
      const post = em.create(Post, { title: "Tides", comments: [{ body: "a" }], tags: [tag, { label: "moon" }] });
      const photo = em.create(Photo, { url: "wave.png", tags: [tag] });
      const comment = em.create(Comment, { body: "b", subject: photo });
      await em.flush();
      assert.deepEqual([comment.subjectType, comment.subjectId], ["photo", photo.id]);
      const comments = await reader.find(Comment, {}, { populate: ["subject"], orderBy: { body: "asc" } });
      assert.deepEqual(comments.map(({ subject, subjectType }) => [subject.constructor, subjectType]), [[Post, "post"], [Photo, "photo"]]);
      const found = await orm.em.fork().findOneOrFail(Photo, photo.id, { populate: ["comments", "tags"] });
      assert.deepEqual([found.comments.map((it) => it.body), found.tags.map((it) => it.label)], [["b"], ["sea"]]);
      const moon = await orm.em.fork().findOneOrFail(Tag, { label: "moon" }, { populate: ["posts", "photos"] });
      assert.deepEqual([moon.posts.map((it) => it.title), moon.photos.length], [["Tides"], 0]);`,
    );
    expect(warnings.polymorphic).toEqual([]);
  });

  inSix("a polymorphic link keeps its columns, with a warning", async () => {
    await run(
      "polymorphic",
      `em.create(Comment, { body: "b", subjectType: "photo", subjectId: 3 });
      em.create(Tagging, { tag: { label: "sea" }, itemType: "photo", itemId: 3 });
      await em.flush();
      assert.equal((await reader.findOneOrFail(Comment, { subjectId: 3 })).subjectType, "photo");`,
    );
    expect(warned("polymorphic")).toMatch(/Comment.subject is left out: MikroORM 6/);
  });

  test("a shortcut adds links, and the entity in between stays reachable", async () => {
    await run(
      "associations",
      `em.create(Film, { title: "Up", actors: [{ name: "Ed" }] });
      await em.flush();
      const film = await reader.findOneOrFail(Film, { title: "Up" }, { populate: ["actors.films", "filmActors"] });
      assert.deepEqual([film.actors[0].name, film.actors[0].films[0], film.filmActors[0].role], ["Ed", film, null]);`,
    );
    expect(warned("associations")).toMatch(/Film.subtitles is a Collection, not a map/);
  });

  test("declared and inferred relations load, also from a view, and get no constraint", async () => {
    const createView =
      "CREATE VIEW client_total AS SELECT client_id AS client, sum(total) AS total FROM invoice GROUP BY 1";
    await run(
      "declared",
      `if (opened.isOld) await em.execute("${createView}");
      const client = em.create(Client, { id: 1, code: "acme" });
      em.create(Invoice, { id: 1, client, paidBy: client, total: 5 });
      await em.flush();
      const found = await reader.findOneOrFail(Client, 1, { populate: ["invoices", "paidInvoices", "summary"] });
      assert.deepEqual([found.invoices.length, found.paidInvoices[0].payer, found.summary.total], [1, "acme", 5n]);
      assert.deepEqual(await em.execute("SELECT conname FROM pg_constraint WHERE contype = 'f'"), []);`,
    );
  });

  test("a mixin's defaults and keys are saved", async () => {
    await run(
      "mixins",
      `em.create(Note, { body: "Hi", owner: { name: "Ada" } });
      await em.flush();
      const [note] = await reader.findAll(Note, { populate: ["owner"] });
      assert.deepEqual([note.revision, note.createdAt instanceof Date, note.owner.name], [1, true, "Ada"]);`,
    );
  });

  test("custom types are validated and converted, and transient fields are never stored", async () => {
    await run(
      "custom",
      `em.create(Turn, { player: "Ada", isSelected: true });
      await em.flush();
      const [turn] = await reader.findAll(Turn);
      assert.deepEqual([turn.roll, turn.stake.count, turn.isSelected], [[1, 1], 5, false]);
      assert.deepEqual(JSON.parse(JSON.stringify(turn)), { id: 1, player: "Ada", roll: [1, 1], stake: "5 chips", score: 0 });
      turn.roll = [3, 7];
      await assert.rejects(reader.flush(), /Turn.roll must be a pair of integers from 1 to 6/);
      turn.roll = [3, 4];
      await reader.flush();
      assert.deepEqual(await em.execute("SELECT roll, stake FROM turn"), [{ roll: [3, 4], stake: "5 chips" }]);`,
    );
  });

  test.each(["schemas/own-code/customer.js", "own/order.js"])(
    "the user's class is the entity, with %s loaded first",
    async (first) => {
      await run(
        "own",
        `em.create(Order, { customer: { name: "Ada" } });
      await em.flush();
      const [order] = await reader.findAll(Order, { populate: ["customer"] });
      assert.equal(order.customer.greet(), "Hello, Ada");
      assert.match(order.print(), /^Purchase order/);`,
        `await load("${first}");`,
      );
    },
  );
});
