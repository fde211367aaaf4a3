// Emptying a database takes a small part of the time that starting one does.
import { startPglite } from "./start.mjs";

const idle = [];
let censusOfEmpty;

export async function take() {
  if (idle.length > 0) return idle.pop();
  const db = await startPglite();
  censusOfEmpty ??= await empty(db).then(() => census(db));
  return db;
}

/** A database that still holds anything, such as a role or a setting, is not used again. */
export async function putBack(db) {
  const left = await empty(db)
    .then(() => census(db))
    .catch(() => undefined);
  if (left === censusOfEmpty) idle.push(db);
  else await db.close();
}

async function empty(db) {
  await db.exec("ROLLBACK");
  await db.exec("DISCARD ALL");
  const { rows } = await db.query(
    "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)'",
  );
  await db.exec(`
    DROP SCHEMA ${rows.map(({ name }) => name)} CASCADE;
    CREATE SCHEMA public AUTHORIZATION pg_database_owner;
    GRANT USAGE ON SCHEMA public TO PUBLIC;
    COMMENT ON SCHEMA public IS 'standard public schema'`);
}

/** The number of rows in each table of the catalog. */
async function census(db) {
  const { rows } = await db.query(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'pg_catalog' ORDER BY 1",
  );
  const counts = rows.map(({ tablename }) => `(SELECT count(*) FROM pg_catalog.${tablename})`);
  return (await db.query(`SELECT ARRAY[${counts}]::text AS counts`)).rows[0].counts;
}
