// As much of tedious as Knex and Kysely use.
const { EventEmitter } = require("node:events");
const answer = require("./sql-server.cjs");

exports.TYPES = {};
exports.ISOLATION_LEVEL = {};

exports.Request = class extends EventEmitter {
  constructor(sql, callback) {
    super();
    Object.assign(this, { sql, callback });
  }

  addParameter() {}
};

exports.Connection = class extends EventEmitter {
  state = { name: "LoggedIn" };

  constructor({ options }) {
    super();
    this.useUTC = options.useUTC ?? true;
    for (const name of ["beginTransaction", "commitTransaction", "rollbackTransaction", "reset"])
      this[name] = (callback) => setImmediate(callback);
  }

  connect(callback) {
    if (callback) this.once("connect", callback);
    setImmediate(() => this.emit("connect"));
  }

  close() {
    setImmediate(() => this.emit("end"));
  }

  execSql(request) {
    setImmediate(() => {
      try {
        const rows = answer(request.sql, this.useUTC);
        for (const row of rows) {
          const cells = Object.entries(row).map(([colName, value]) => ({
            metadata: { colName },
            value,
          }));
          request.emit("row", cells);
        }
        request.callback(undefined, rows.length || 1);
      } catch (error) {
        request.callback(error);
      }
      request.emit("requestCompleted");
    });
  }
};
