// Copied into a test's project, where it runs with that project's MikroORM.
const { inspect } = require("node:util");

const packages = { postgres: "postgresql", mysql: "mariadb", sqlite: "sqlite" };

/** Starts MikroORM on a generated folder, with no settings but the connection's. */
async function open({ engine, url, isMysql, out = "generated" }, settings = () => ({})) {
  const generated = await import(`./build/${out}/index.js`);
  const { Utils } = await import("@mikro-orm/core");
  const isOld = Utils.getORMVersion().startsWith("6.");
  const { MikroORM } = await import(
    `@mikro-orm/${isOld && engine === "sqlite" ? "better-sqlite" : isMysql ? "mysql" : packages[engine]}`
  );
  const queries = [];
  const orm = await MikroORM.init({
    entities: generated.entities,
    ...(engine === "sqlite" ? { dbName: url } : { clientUrl: url }),
    debug: ["query", "query-params"],
    colors: false,
    logger: (line) => queries.push(line),
    ...settings(generated),
  });
  return { orm, em: orm.em.fork(), queries, isOld, ...generated };
}

/** The statements that MikroORM proposes for the database. */
async function drift(orm) {
  const sql = await orm.schema.getUpdateSchemaSQL({ wrap: false });
  return sql
    .split(/;\s*(?:\n|$)/)
    .map((statement) => statement.trim())
    .filter((statement) => statement && !statement.startsWith("pragma"));
}

async function createTables(orm) {
  await (orm.schema.create ?? orm.schema.createSchema).call(orm.schema);
}

function hasType(value, type) {
  if (type.anyOf) return type.anyOf.some((member) => hasType(value, member));
  if (type.items) return Array.isArray(value) && value.every((item) => hasType(item, type.items));
  if ("literal" in type) return value === type.literal;
  switch (type.name) {
    case "unknown":
    case "JsonValue":
      return value !== undefined;
    case "Date":
      return value instanceof Date && !Number.isNaN(+value);
    case "Uint8Array":
      return value instanceof Uint8Array;
    default:
      return value !== null && typeof value === type.name;
  }
}

const all = (items) => (items instanceof Map ? [...items.values()] : Object.values(items));

/** Finds every entity with each of its relations, by both strategies, and checks the values. */
async function readAll({ orm, entities, queries }, { types, isSmall, omit }) {
  const strategies = isSmall ? ["select-in", "joined"] : ["balanced"];
  const result = { rows: 0, values: 0, related: 0, faults: [] };
  const check = (entity, row) => {
    const { name: className } = entity.constructor;
    for (const [name, type] of Object.entries(types[className])) {
      if (omit.includes(`${className}[${row}].${name}`)) continue;
      result.values++;
      if (hasType(entity[name], type)) continue;
      result.faults.push(`${className}.${name} is ${inspect(entity[name])}`);
    }
  };
  const { EntitySchema } = await import("@mikro-orm/core");
  for (const { meta } of entities.map((type) => EntitySchema.REGISTRY.get(type))) {
    const names = Object.keys(meta.properties).filter(
      (name) => meta.properties[name].entity && !name.startsWith("__"),
    );
    const attempt = async (label, action) => {
      if (omit.includes(label)) return;
      const em = orm.em.fork();
      try {
        await action(em);
        queries.length = 0;
        await em.flush();
        result.faults.push(...queries.slice(1, 2).map((sql) => `${label} changed: ${sql}`));
      } catch (error) {
        // Pagila leaves its materialized view without data, so PostgreSQL refuses any query.
        if (/has not been populated/.test(error.message)) return;
        result.faults.push(
          `${label}: ${process.env.STACK ? error.stack : error.message.slice(-400)}`,
        );
      }
    };
    await attempt(meta.className, async (em) => {
      const rows = await em.find(meta.class, {}, { limit: 100 });
      result.rows += rows.length;
      rows.forEach(check);
      if (!omit.includes(`${meta.className}.toJSON`)) JSON.stringify(rows.slice(0, 1));
      if (isSmall) await em.find(meta.class, {}, { populate: ["*"] });
    });
    for (const strategy of meta.expression && !meta.view ? [] : strategies) {
      const step = isSmall ? 1 : 8;
      for (let start = 0; start < names.length; start += step) {
        const populate = names.slice(start, start + step);
        await attempt(`${meta.className}.${populate} (${strategy})`, async (em) => {
          // A relation that names its strategy can be loaded by no other.
          const chosen = populate.some((name) => meta.properties[name].strategy)
            ? {}
            : { strategy };
          const rows = await em.find(meta.class, {}, { limit: 1 + isSmall, populate, ...chosen });
          const related = rows.flatMap((row) =>
            populate.flatMap((name) => row[name]?.getItems?.() ?? row[name] ?? []),
          );
          result.related += related.length;
          related.forEach((entity) => check(entity));
        });
      }
    }
  }
  for (const meta of all(orm.getMetadata().getAll())) {
    if (meta.abstract || meta.className in types) continue;
    await orm.em
      .fork()
      .find(meta.class, {}, { limit: 1 })
      .catch(
        (error) =>
          /has not been populated/.test(error.message) ||
          result.faults.push(`${meta.className}: ${error.stack}`),
      );
  }
  return { ...result, faults: [...new Set(result.faults)].slice(0, 12) };
}

/** What MikroORM makes of an existing database. */
async function probe(database) {
  const opened = await open(database);
  const { orm, schemaGenerator } = opened;
  try {
    const attempt = () => drift(orm).catch((error) => [`throws: ${error.message}`]);
    const withoutOptions = await attempt();
    Object.assign(orm.config.get("schemaGenerator"), schemaGenerator);
    const proposed = withoutOptions.length > 0 ? await attempt() : [];
    return { withoutOptions, drift: proposed, ...(await readAll(opened, database)) };
  } finally {
    await orm.close(true);
  }
}

module.exports = { open, drift, createTables, probe };
