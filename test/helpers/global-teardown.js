const { readdirSync } = require("node:fs");
const { rm } = require("node:fs/promises");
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
  folders.push(join(tmpdir(), `codegen-${run}`));
  await Promise.all([
    ...folders.map((folder) => rm(folder, { recursive: true, force: true })),
    ...[postgresUrl, postgres18Url].filter(Boolean).map((url) => dropInPostgres(url, isOurs)),
    ...[mysqlUrl, mysql8Url].filter(Boolean).map((url) => dropInMysql(url, isOurs)),
  ]);
};

/** Each DROP waits for the disk, and those that run together share that wait. */
const connections = 8;

async function dropInPostgres(url, isOurs) {
  const pool = new (require("pg").Pool)({ connectionString: url, max: connections });
  const { rows } = await pool.query("SELECT datname FROM pg_database");
  const names = rows.map((row) => row.datname).filter(isOurs);
  await Promise.all(names.map((name) => pool.query(`DROP DATABASE ${name} WITH (FORCE)`)));
  await pool.end();
}

// One by one, as a foreign key may join two databases, which two DROPs would both lock.
async function dropInMysql(url, isOurs) {
  const connection = await require("mysql2/promise").createConnection(url);
  await connection.query("SET foreign_key_checks = 0");
  const [rows] = await connection.query("SHOW DATABASES");
  for (const name of rows.map((row) => row.Database).filter(isOurs)) {
    await connection.query(`DROP DATABASE ${name}`);
  }
  await connection.end();
}
