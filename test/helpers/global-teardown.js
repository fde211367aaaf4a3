const { readdirSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { isFast, mysql8Url, mysqlUrl, postgres18Url, postgresUrl } = require("./environment");
const { missingOptionalServers, missingResources } = require("./missing-resources");
const { stopLenders } = require("./pglite/lenders");

module.exports = async function tearDown() {
  stopLenders();
  const notices = isFast
    ? ["Slow files, servers and the corpus were left out. `npm test` runs them."]
    : [...missingResources(), ...missingOptionalServers()];
  for (const notice of notices) console.error(notice);
  if (process.env.CODEGEN_TEST_KEEP) return;
  const run = process.env.CODEGEN_TEST_RUN;
  const isOurs = (name) => name.startsWith(`codegen_${run}_`);

  const toolchains = join(__dirname, "../toolchains");
  const folders = readdirSync(toolchains).map((name) => join(toolchains, name, ".work", run));
  for (const folder of [...folders, join(tmpdir(), `codegen-${run}`)]) {
    rmSync(folder, { recursive: true, force: true });
  }
  for (const url of [postgresUrl, postgres18Url].filter(Boolean)) {
    const client = new (require("pg").Client)(url);
    await client.connect();
    const { rows } = await client.query("SELECT datname FROM pg_database");
    for (const name of rows.map((row) => row.datname).filter(isOurs)) {
      await client.query(`DROP DATABASE ${name} WITH (FORCE)`);
    }
    await client.end();
  }
  for (const url of [mysqlUrl, mysql8Url].filter(Boolean)) {
    const connection = await require("mysql2/promise").createConnection(url);
    await connection.query("SET foreign_key_checks = 0");
    const [rows] = await connection.query("SHOW DATABASES");
    for (const name of rows.map((row) => row.Database).filter(isOurs)) {
      await connection.query(`DROP DATABASE ${name}`);
    }
    await connection.end();
  }
};
