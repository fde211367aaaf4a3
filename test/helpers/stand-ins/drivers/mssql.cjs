// As much of the package `mssql` as TypeORM uses.
const { callbackify } = require("node:util");
const answer = require("./sql-server.cjs");

exports.ConnectionPool = class {
  on() {}

  connect(callback) {
    setImmediate(callback);
    return this;
  }
};

exports.Request = class {
  #values = [];

  input(...args) {
    this.#values.push(args.at(-1));
  }

  query(sql, callback) {
    const run = async () => ({ recordset: answer(sql, false, this.#values) });
    return callback ? callbackify(run)(callback) : run();
  }
};
