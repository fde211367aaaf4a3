import { join } from "node:path";
import { generate } from "../../../src";
import { createDatabase, describeOn, engines } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import { describeTables } from "../../helpers/orm-schema";
import { MikroProject, versions } from "./mikro-project";

const sources = { shop: join(repository, "schemas/shop.yaml"), keys: join(__dirname, "keys.yaml") };

const saveShop = `
  const { orm, em, Customer, Order, OrderLine, Product, Tag } = await open(input);
  await createTables(orm);
  const kite = em.create(Product, { name: "Kite", price: "12.50", tags: [{ label: "toy" }, { label: "new" }] });
  const orderLines = [{ product: kite, quantity: 2 }];
  const ada = em.create(Customer, { email: "ada@example.com", orders: [{ orderLines }, {}] });
  await em.flush();
  assert.equal(ada.orders[0].customerId, ada.id);
  assert.ok(ada.orders[0].placedAt instanceof Date);

  const reader = orm.em.fork();
  const populate = ["orders.orderLines.product.tags"];
  const customer = await reader.findOneOrFail(Customer, ada.id, { populate, orderBy: { orders: { id: "asc" } } });
  const { status, placedAt, orderLines: [{ quantity, product, productId }] } = customer.orders[0];
  assert.deepEqual([customer.nickname, status, quantity, productId], [null, "pending", 2, kite.id]);
  assert.ok(Math.abs(placedAt - Date.now()) < 600_000);
  assert.deepEqual([Number(product.price), product.inStock], [12.5, true]);
  assert.deepEqual(product.tags.map((tag) => tag.label).sort(), ["new", "toy"]);
  assert.equal(await reader.count(Order, { customerId: ada.id }), 2);
  assert.equal((await reader.find(OrderLine, { productId: kite.id }, { populate: ["product.orderLines"], strategy: "joined" })).length, 1);
  const toy = await orm.em.fork().findOneOrFail(Tag, { label: "toy" }, { populate: ["products"] });
  assert.deepEqual(toy.products.map(({ name }) => name), ["Kite"]);

  // The database protects a product's lines, and deletes a customer's orders.
  const remover = orm.em.fork();
  remover.remove(await remover.findOneOrFail(Product, kite.id));
  await assert.rejects(remover.flush(), /foreign key/i);
  customer.orders.removeAll();
  await reader.flush();
  assert.deepEqual([await reader.count(Order), await reader.count(OrderLine)], [0, 0]);
  return drift(orm);`;

const saveKeys = `
  const { orm, em, queries, Farm, Plot, Crop, Planting, Hand } = await open(input);
  await createTables(orm);
  const farm = em.create(Farm, { code: "north" });
  const [rye, oats] = ["rye", "oats"].map((cropName) => em.create(Crop, { farm, cropName }));
  const hand = em.create(Hand, { farm });
  const plot = em.create(Plot, { farm, plotNumber: 4, plantings: [{ crop: rye }, { season: 2 }], hands: [hand] });
  await em.flush();
  assert.deepEqual(plot.plantings.map((it) => [it.farmId, it.plotNumber, it.cropName]), [[farm.id, 4, "rye"], [farm.id, 4, null]]);

  const reader = orm.em.fork();
  const [first, second] = await reader.find(Planting, {}, { populate: ["crop", "plot.hands.farm"], orderBy: { season: "asc" } });
  assert.deepEqual([first.crop.cropName, second.crop ?? null, first.plot], ["rye", null, second.plot]);
  assert.deepEqual(first.plot.hands.map((it) => [it.id, it.farmCode, it.farm.id]), [[hand.id, "north", farm.id]]);
  assert.throws(() => em.assign(hand, { farm: new Farm() }), { message: "Hand.farm is read-only. Set farmCode." });
  assert.deepEqual(Object.keys(first.toJSON()).filter((key) => key.startsWith("__")), []);
  queries.length = 0;
  await reader.flush();
  assert.deepEqual(queries, []);

  // Clearing a relation leaves the columns that it shares with the primary key.
  first.crop = null;
  second.crop = await reader.findOneOrFail(Crop, { cropName: "oats" });
  await reader.flush();
  assert.deepEqual([first.cropName, second.cropName], [null, "oats"]);
  const saved = await orm.em.fork().find(Planting, {}, { orderBy: { season: "asc" } });
  assert.deepEqual(saved.map((it) => [it.farmId, it.cropName]), [[farm.id, null], [farm.id, "oats"]]);
  for (const strategy of ["joined", "select-in"]) {
    const found = await orm.em.fork().findOneOrFail(Farm, farm.id, { populate: ["plots.hands.plots", "plots.plantings"], strategy });
    assert.deepEqual([found.plots[0].hands[0].plots[0].plotNumber, found.plots[0].plantings.length], [4, 2]);
  }
  const writer = orm.em.fork();
  await writer.upsert(Planting, { farmId: farm.id, plotNumber: 4, season: 1, cropName: "rye" });
  await writer.flush();
  assert.equal(await writer.count(Planting, { cropName: "rye" }), 1);
  assert.equal((await orm.em.fork().findOneOrFail(Farm, farm.id, { populate: ["hands"] })).hands.length, 1);
  return drift(orm);`;

for (const version of versions) {
  for (const engine of engines) {
    describeOn(engine)(`MikroORM ${version} on ${engine}`, () => {
      const project = new MikroProject(version);
      beforeAll(async () => {
        for (const [out, yaml] of Object.entries(sources)) {
          await project.generate({ source: { yaml }, dialect: engine, out });
        }
        await project.compile();
      });

      test.each([
        ["shop", saveShop],
        ["keys", saveKeys],
      ] as const)(
        "creates the tables of %s.yaml, and saves a graph in one flush",
        async (out, script) => {
          const { url } = await createDatabase(engine);
          const proposed = await project.run(script, { engine, url, out });
          // MikroORM reads each column of a composite foreign key of SQLite's as a key of its own.
          if (engine !== "sqlite" || out === "shop") expect(proposed).toEqual([]);

          const [described, created] = await Promise.all(
            [{ source: { yaml: sources[out] }, dialect: engine }, { source: { url } }].map(
              (options) => generate({ ...options, target: () => [] }),
            ),
          );
          expect(describeTables(created.model.schema)).toEqual(
            describeTables(described.model.schema),
          );
        },
      );
    });
  }
}
