// Without a server, a test gets the PGlite database that an earlier one has given back.
import { createDatabase } from "./databases";

const leftovers = {
  "tables, types and extensions": `CREATE EXTENSION citext; CREATE SCHEMA "a b";
    CREATE TYPE "a b".mood AS ENUM (); CREATE TABLE kite (name citext)`,
  "a setting of the session": "SET timezone = 'Asia/Tokyo'",
  "what lies outside any schema": "CREATE FOREIGN DATA WRAPPER far",
  nothing: "SELECT",
};

test.each(Object.entries(leftovers))("a test starts afresh, and leaves %s", async (_, sql) => {
  const database = await createDatabase("postgres");
  const found = await database.query(`
    SELECT typname FROM pg_type WHERE typname IN ('citext', 'mood', 'kite')
    UNION SELECT fdwname FROM pg_foreign_data_wrapper
    UNION SELECT name FROM pg_settings WHERE name = 'TimeZone' AND source = 'session'`);
  expect(found).toEqual([]);
  await database.query(sql);
});
