import { EntitySchema, Utils } from "@mikro-orm/core";
import type { Job, Shape } from "../suite/job";
import { serve } from "../suite/worker";

const isOld = Utils.getORMVersion().startsWith("6.");

async function open({ engine, isMariadb }: Job, url: string, generated: any) {
  const driver = {
    postgres: "postgresql",
    mysql: isMariadb ? "mariadb" : "mysql",
    sqlite: isOld ? "better-sqlite" : "sqlite",
  }[engine];
  const { MikroORM } = await import(`@mikro-orm/${driver}`);
  return MikroORM.init({
    entities: generated.entities,
    schemaGenerator: generated.schemaGenerator,
    ...(engine === "sqlite" ? { dbName: url } : { clientUrl: url }),
    // One connection, since PGlite has no more.
    ...(engine === "postgres" && { pool: { min: 0, max: 1 } }),
    debug: process.env.CODEGEN_TEST_SQL ? ["query", "query-params", "schema"] : false,
    colors: false,
  });
}

/** Past MikroORM, which takes any `?` for a parameter. */
async function run(transaction: any, sql: string) {
  if (!isOld) {
    const query = { kind: "RawNode", sqlFragments: [sql], parameters: [] };
    return (await transaction.executeQuery({ sql, query, parameters: [], queryId: {} })).rows;
  }
  const connection = await transaction.client.acquireConnection();
  if (connection.pragma) {
    const statement = connection.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  }
  return new Promise((resolve, reject) =>
    connection.query(sql, (error: unknown, result: any) =>
      error ? reject(error) : resolve(result.rows ?? result),
    ),
  );
}

serve(async (job, generated) => {
  const orm = await open(job, job.url, generated);
  const classOf = (shape: Shape) => generated[shape.className];
  const metaOf = (shape: Shape) => EntitySchema.REGISTRY.get(classOf(shape))!.meta;
  return {
    isOrm: true,
    refreshes: true,
    ways: ["select-in", "joined", "paged"],
    isReference: (object) => object?.__helper.__initialized === false,
    keyOf: (shape) =>
      Object.entries<any>(metaOf(shape).properties)
        .filter(([, { primary }]) => primary)
        .flatMap(([name, { fieldName, fieldNames }]) => fieldNames ?? fieldName ?? name),
    async transaction(action) {
      const em = orm.em.fork();
      await em.begin();
      const transaction = em.getTransactionContext();
      function create(shape: Shape, values: Record<string, unknown>) {
        // A row that was taken out to make room is still referred to, and would be taken for this one.
        const known = em.getUnitOfWork().getIdentityMap();
        for (const at of [...known])
          if (at instanceof classOf(shape) && !at.__helper.__initialized) known.delete(at);
        return em.create(classOf(shape), values);
      }
      // What an object has learnt must be good enough to flush again.
      const store = () => em.flush().then(() => em.flush());
      try {
        return await action({
          sql: (statement) => run(transaction, statement),
          load(shape, relations = [], way) {
            const populate = relations.map(({ name }) => name);
            // A relation that names its strategy can be loaded by no other.
            const isFixed = populate.some((name) => metaOf(shape).properties[name]?.strategy);
            const strategy = way === "paged" ? "joined" : way;
            const options = {
              ...(strategy && !isFixed && { strategy }),
              ...(way === "paged" && { limit: 50_000 }),
            };
            return em.find(classOf(shape), {}, { populate, ...options });
          },
          async save(_, held, changes) {
            // `em.assign` validates a value first.
            const assign = job.isExact ? em.assign.bind(em) : Object.assign;
            for (const { object } of held) assign(object, changes);
            await em.flush();
          },
          async move(member, from, to, name) {
            to[name].add(member);
            from[name].remove(member);
            await em.flush();
          },
          async toggle(member, owner, name) {
            owner[name][owner[name].contains(member) ? "remove" : "add"](member);
            await em.flush();
          },
          async insert(shape, values) {
            const object = create(shape, values);
            await store();
            return object;
          },
          create,
          store,
          refresh: (object) => em.refresh(object),
          remove: (held) => em.remove(held.map(({ object }) => object)).flush(),
        });
      } finally {
        await em.rollback();
      }
    },
    async drift() {
      const sql: string = await orm.schema.getUpdateSchemaSQL({ wrap: false });
      const statements = sql.split(/;\s*(?:\n|$)/).map((at) => at.trim());
      const skipped = [generated.schemaGenerator?.skipTables ?? []].flat();
      const isSkipped = (name: string) =>
        skipped.some((at) =>
          typeof at === "string" ? at.toLowerCase() === name.toLowerCase() : at.test(name),
        );
      const isUnseen = (shape: Shape) =>
        metaOf(shape).expression ||
        [shape.table.name, `${shape.table.schema}.${shape.table.name}`].some(isSkipped);
      return {
        statements: statements.filter((at) => at && !at.startsWith("pragma")),
        skipped: job.shapes.filter(isUnseen).map(({ table }) => table.name),
      };
    },
    async create(url) {
      const empty = await open(job, url, generated);
      await (empty.schema.create ?? empty.schema.createSchema)
        .call(empty.schema)
        .finally(() => empty.close(true));
    },
    close: () => orm.close(true),
  };
});
