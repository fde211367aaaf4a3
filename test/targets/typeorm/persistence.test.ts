import { join } from "node:path";
import { readFileSync } from "node:fs";
import { createDatabase, engines, testOn } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import { freshCorpusDatabase, testOnCorpus } from "../../helpers/samples";
import { connectionTo, prelude, typeOrmProject, versions } from "./harness";

for (const engine of engines) {
  for (const version of versions) {
    testOn(engine)(`TypeORM ${version} saves a graph in one call on ${engine}`, async () => {
      const project = typeOrmProject(version, "commonjs");
      const source = { yaml: join(repository, "schemas/shop.yaml") };
      await project.generate({ source, target: "typeorm", dialect: engine });
      await project.compile();
      await project.run(
        `${prelude}
        const { Customer, Order, OrderLine, Product } = await load();
        const source = await open({ ...input, synchronize: true });
        const { manager } = source;

        const order = await manager.save(manager.create(Customer, { email: "a@example.com", orders: [{}] }));
        const orderId = order.orders[0].id;
        await manager.save(manager.create(Product, {
          name: "Kite",
          price: "12.50",
          orderLines: [{ orderId, quantity: 2 }],
          tags: [{ label: "toy" }, { label: "new" }],
        }));
        const relations = { orders: { orderLines: { product: { tags: true } } } };
        const [customer] = await manager.find(Customer, { relations });
        const [{ status, placedAt, orderLines: [{ quantity, product }] }] = customer.orders;
        assert.deepEqual([status, placedAt instanceof Date, quantity], ["pending", true, 2]);
        assert.deepEqual([product.name, product.inStock], ["Kite", true]);
        assert.deepEqual(product.tags.map((tag) => tag.label).sort(), ["new", "toy"]);

        // The database protects a product's lines, and deletes a customer's orders.
        await manager.save(Object.assign(product, { orderLines: [] }));
        assert.equal(await manager.count(OrderLine), 1);
        await manager.save(Object.assign(customer, { orders: [] }));
        assert.equal(await manager.count(Order), 0);`,
        await connectionTo(await createDatabase(engine)),
      );
    });
  }

  const sample = { engine, name: engine === "postgres" ? "pagila" : "sakila" };
  testOnCorpus(engine)(
    `a film is saved with its related rows in ${engine}/${sample.name}`,
    async () => {
      const database = await freshCorpusDatabase(sample);
      const project = typeOrmProject("1");
      const models = {
        Film: { relations: { actors: { through: "filmActors", inverse: "films" } } },
      };
      await project.generate({ source: { url: database.url }, target: "typeorm", models });
      await project.compile();
      await project.run(
        `${prelude}
      const { Film } = await load();
      const { manager } = await open(input);
      // The SQLite port numbers no rows and stamps none, so a bare link to an actor cannot be saved.
      const own = (values) => input.type.includes("sqlite") ? { lastUpdate: new Date(), ...values } : {};
      const actors = input.type.includes("sqlite") ? [] : [{ firstName: "A", lastName: "B" }];
      const { filmId } = await manager.save(manager.create(Film, {
        ...own({ filmId: 5000 }), title: "NEW", languageId: 1, actors,
        inventories: [{ ...own({ inventoryId: 50000 }), storeId: 1 }],
      }));
      const film = await manager.findOne(Film, { where: { filmId }, relations: { actors: true, inventories: true } });
      assert.deepEqual([film.rating, film.actors.length, film.inventories.length], ["G", actors.length, 1]);`,
        await connectionTo(database),
      );
    },
  );

  testOn(engine)(`every value that was read can be saved again on ${engine}`, async () => {
    const database = await createDatabase(
      engine,
      readFileSync(join(__dirname, "odd", `${engine}.sql`), "utf8"),
    );
    for (const version of versions) {
      const project = typeOrmProject(version);
      await project.generate({ source: { url: database.url }, target: "typeorm" });
      await project.compile();
      await project.run(
        `${prelude}
        const repository = (await open(input)).getRepository((await load()).Spelled);
        const [{ id, ...values }] = await repository.find();
        await repository.delete(id);
        const saved = await repository.save(repository.create(values));
        const { id: _, ...copy } = await repository.findOneBy({ id: saved.id });
        assert.deepEqual(copy, values);`,
        await connectionTo(database),
      );
    }
  });
}
