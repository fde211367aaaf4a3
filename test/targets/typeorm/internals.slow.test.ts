import { typeOrmProject, versions } from "./harness";

const id = { type: "integer", primaryKey: true, generated: "identity" };
const schema = { dialect: "sqlite", tables: { note: { columns: { id } } } };

test.each(versions)("the helper throws where TypeORM %s lacks what it patches", async (version) => {
  const project = typeOrmProject(version);
  await project.generate({ source: { schema }, target: "typeorm" });
  await project.compile();
  const { installed, messages } = await project.run(`
    const { DataSource } = require("typeorm");
    const { AbstractSqliteDriver } = require("typeorm/driver/sqlite-abstract/AbstractSqliteDriver");
    const { BaseQueryRunner } = require("typeorm/query-runner/BaseQueryRunner");
    const { entities } = await load();
    const messages = {};
    for (const [{ prototype }, name] of [
      [AbstractSqliteDriver, "normalizeDefault"],
      [AbstractSqliteDriver, "prepareHydratedValue"],
      [BaseQueryRunner, "getTables"],
      [BaseQueryRunner, "selectTypeormMetadataSql"],
    ]) {
      const member = prototype[name];
      delete prototype[name];
      const source = new DataSource({ type: "better-sqlite3", database: ":memory:", entities });
      const compare = async () => (await source.initialize()).driver.createSchemaBuilder().log();
      messages[name] = await compare().catch((error) => error.message);
      prototype[name] = member;
    }
    return { messages, installed: require(require.resolve("typeorm").replace("index.js", "package.json")).version };`);
  expect(Object.keys(messages)).toHaveLength(4);
  for (const [name, message] of Object.entries<string>(messages)) {
    const [found, tested] = message.split("They were tested with");
    expect(found).toContain(`"${name}", which TypeORM ${installed} does not have`);
    expect(tested).toContain(installed);
  }
});
