// What the stubs of the drivers talk to: SQLite, with the stand-in catalog and the tables' rows.
const { readFileSync } = require("node:fs");
const { registerHooks } = require("node:module");
const { Socket } = require("node:net");
const { DatabaseSync } = require("node:sqlite");
const { pathToFileURL } = require("node:url");

const exact = (cell) =>
  typeof cell === "bigint" && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;

const server = {
  /** The statements that write, which are kept and not run. */
  writes: [],
  database: undefined,

  open(name) {
    const database = (server.database = new DatabaseSync(`${name}.main.db`));
    database.exec(`ATTACH '${name}.sys.db' AS sys`);
    const define = (name, body) => database.function(name, { varargs: true }, body);
    const lookUp = (sql, ...values) =>
      Object.values(database.prepare(sql).get(...values) ?? {})[0] ?? null;
    define("db_name", () => "shop");
    define("sys_context", () => "SHOP");
    define("databasepropertyex", () => "SQL_Latin1_General_CP1_CI_AS");
    define("schema_name", (id = 1) =>
      lookUp("SELECT name FROM sys.schemas WHERE schema_id = ?", id),
    );
    define("object_id", (path) =>
      lookUp(
        `SELECT object_id FROM sys.objects WHERE name = ?1
         UNION SELECT object_id FROM sys.check_constraints WHERE name = ?1`,
        path.split(".").at(-1),
      ),
    );
    define("db_id", () => 5);
    define("object_name", (id) => lookUp("SELECT name FROM sys.objects WHERE object_id = ?", id));
    define("object_schema_name", (id) =>
      lookUp("SELECT schema_name(schema_id) FROM sys.objects WHERE object_id = ?", id),
    );
    define("col_name", (id, at) =>
      lookUp("SELECT name FROM sys.columns WHERE object_id = ? AND column_id = ?", id, at),
    );
    define("columnproperty", (id, name) =>
      lookUp("SELECT is_identity FROM sys.columns WHERE object_id = ? AND name = ?", id, name),
    );
    if (lookUp("SELECT count(*) FROM sys.sqlite_master") > 0)
      database.exec(readFileSync(`${__dirname}/information-schema.sql`, "utf8"));
    server.writes = [];
  },

  /** The columns, each with the type that its table declares, and the rows as lists. */
  select(sql, values = []) {
    const statement = server.database.prepare(sql);
    statement.setReturnArrays(true);
    statement.setReadBigInts(true);
    const columns = statement
      .columns()
      .map(({ name, type }) => ({ name, type: type?.toLowerCase() ?? "" }));
    return { columns, rows: statement.all(...values).map((row) => row.map(exact)) };
  },
};
module.exports = server;

// An ORM that is given no address tries its default port, so no real driver may be loaded.
registerHooks({
  resolve: (name, context, next) =>
    name === "tedious" || name === "oracledb"
      ? {
          url: pathToFileURL(`${__dirname}/${name}.cjs`).href,
          format: "commonjs",
          shortCircuit: true,
        }
      : next(name, context),
});
Socket.prototype.connect = () => {
  throw new Error("A test over a stub opens no socket.");
};
