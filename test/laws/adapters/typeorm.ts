import { DataSource } from "typeorm";
import type { Job, Shape } from "../suite/job";
import { serve } from "../suite/worker";

function open({ engine, isMariadb }: Job, url: string, entities: any[]) {
  const connection = {
    sqlite: { type: "better-sqlite3", database: url },
    // One connection, since PGlite has no more.
    postgres: { type: "postgres", url, poolSize: 1, installExtensions: false },
    mysql: { type: isMariadb ? "mariadb" : "mysql", url },
  }[engine];
  const logging = Boolean(process.env.CODEGEN_TEST_SQL);
  return new DataSource({ ...connection, entities, logging } as any).initialize();
}

serve(async (job, generated) => {
  const source = await open(job, job.url, generated.entities);
  const classOf = (shape: Shape) => generated[shape.className];
  return {
    isOrm: true,
    ways: ["join", "query", "paged"],
    keyOf: (shape) =>
      source.getMetadata(classOf(shape)).primaryColumns.map((at) => at.databaseName),
    async transaction(action) {
      const runner = source.createQueryRunner();
      const { manager } = runner;
      await runner.startTransaction();
      try {
        return await action({
          sql: (statement) => runner.query(statement),
          load: (shape, relations = [], way) =>
            manager.find(classOf(shape), {
              relations: Object.fromEntries(relations.map(({ name }) => [name, true])),
              relationLoadStrategy: way === "query" ? way : undefined,
              take: way === "paged" ? 50_000 : undefined,
            }),
          async save(_, held, changes) {
            await manager.save(
              held.map(({ object }) => Object.assign(object, changes)),
              { chunk: 200 },
            );
          },
          async move(member, from, to, name) {
            from[name] = from[name].filter((at: unknown) => at !== member);
            to[name].push(member);
            await manager.save([from, to]);
          },
          async toggle(member, owner, name) {
            const others = owner[name].filter((at: unknown) => at !== member);
            owner[name] = others.length < owner[name].length ? others : [...others, member];
            await manager.save(owner);
          },
          async insert(shape, values) {
            const object = await manager.save(manager.create(classOf(shape), values));
            // What it has learnt must be good enough to save it again.
            // What it was given is left out, as a trigger may have stored another value.
            const learnt = Object.assign(Object.create(Object.getPrototypeOf(object)), object);
            for (const { name, isKeyPart } of shape.fields)
              if (name in values && !isKeyPart) delete learnt[name];
            if (shape.hasPrimaryKey) await manager.save(learnt);
            return object;
          },
          // `create` would copy a parent that is still to be saved.
          create: (shape, values) => Object.assign(manager.create(classOf(shape)), values),
          store: (objects) => manager.save(objects),
          remove: async (held) => void (await manager.remove(held.map(({ object }) => object))),
        });
      } finally {
        await runner.rollbackTransaction().finally(() => runner.release());
      }
    },
    async drift() {
      const { upQueries } = await source.driver.createSchemaBuilder().log();
      // A table in the default schema has two paths.
      const pathOf = (at: any) => JSON.stringify(source.driver.parseTableName(at));
      const paths = new Set(source.entityMetadatas.filter((at) => at.synchronize).map(pathOf));
      const skipped = source.entityMetadatas.filter((at) => !paths.has(pathOf(at)));
      return {
        statements: upQueries.map(({ query }) => query),
        skipped: [...new Set(skipped.map((at) => at.tableName))],
      };
    },
    async create(url) {
      const empty = await open(job, url, generated.entities);
      try {
        // TypeORM creates no schema, whatever its entities say.
        for (const schema of new Set(empty.entityMetadatas.flatMap((at) => at.schema ?? [])))
          if (job.engine === "postgres")
            await empty.query(`CREATE SCHEMA IF NOT EXISTS "${schema.replaceAll('"', '""')}"`);
        await empty.synchronize();
      } finally {
        await empty.destroy();
      }
    },
    close: () => source.destroy(),
  };
});
