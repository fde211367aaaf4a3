import { typeOrmProject } from "./harness";

const id = { type: "integer", primaryKey: true };
const schema = {
  tables: {
    store: { columns: { id, manager_id: { references: "staff.id" } } },
    staff: { columns: { id, kind: "varchar(10)", store_id: { references: "store.id" } } },
    "audit.visit": { columns: { id, staff_id: { references: "staff.id" } } },
    store_visit: {
      columns: { store_id: { references: "store.id" }, visit_id: { references: "audit.visit.id" } },
      primaryKey: ["store_id", "visit_id"],
    },
  },
  models: {
    Staff: { table: "staff", discriminator: "kind", abstract: true },
    Clerk: { extends: "Staff", identity: "clerk" },
    Trainee: { extends: "Clerk", identity: "trainee" },
  },
};
const modules = ["store", "staff", "clerk", "trainee", "audit/visit", "audit/index", "store-visit"];

test.each([
  ["module", true],
  ["module", false],
  ["commonjs", true],
  ["commonjs", false],
] as const)(
  "any file can load first as %s, with decorator metadata: %s",
  async (type, metadata) => {
    const project = typeOrmProject("1", type, metadata);
    // A folder for each, since a process loads a file only once.
    for (const at of modules.keys())
      await project.generate({ source: { schema }, target: "typeorm", out: `copy-${at}` });
    await project.compile();
    const names = await project.run(
      `const { DataSource } = require("typeorm");
    const names = [];
    for (const [at, first] of input.entries()) {
      await load("copy-" + at + "/" + first + ".js");
      const source = new DataSource({ type: "postgres", entities: (await load("copy-" + at + "/index.js")).entities });
      await source.buildMetadatas();
      names.push(source.entityMetadatas.filter((entity) => !entity.isJunction).map((entity) => entity.name).sort());
    }
    return names;`,
      modules,
    );
    expect(names).toEqual(
      modules.map(() => ["Clerk", "Staff", "Store", "StoreVisit", "Trainee", "Visit"]),
    );
  },
);

test("the user's subclasses can stand at any level of a hierarchy", async () => {
  const project = typeOrmProject("1");
  const models = {
    ...schema.models,
    Staff: { ...schema.models.Staff, extend: "./staff.ts" },
    Clerk: { ...schema.models.Clerk, extend: "./clerk.ts" },
  };
  await project.generate({ source: { schema: { ...schema, models } }, target: "typeorm" });
  await project.compile();
  const identities = await project.run(
    `const { DataSource } = require("typeorm");
    const { Clerk } = await load("clerk.js");
    const { entities, Staff, Trainee } = await load();
    const source = new DataSource({ type: "postgres", entities });
    await source.buildMetadatas();
    assert(new Trainee() instanceof Clerk && new Clerk() instanceof Staff);
    return [Clerk, Trainee].map((type) => [source.getMetadata(type).tableName, new type().kind]);`,
  );
  expect(identities).toEqual([
    ["staff", "clerk"],
    ["staff", "trainee"],
  ]);
});
