// Ways for a row to reach a column and come back. Plain JavaScript: a generated project loads it.
// `columns` are { name, bind }, where `bind` is the driver's name of the type, then its sizes.
const oracledb = require("oracledb");
const tedious = require("tedious");

function requestWith(sql, columns, row, done) {
  const request = new tedious.Request(sql, done);
  for (const { name, bind } of columns) {
    const [type, precision, scale = precision] = bind.split(" ");
    const sizes = { precision: Number(precision) || undefined, scale: Number(scale) || undefined };
    request.addParameter(name, tedious.TYPES[type], row[name], sizes);
  }
  return request;
}

/** Through the driver's encoder and decoder: a parameter is laid out like a column of a result. */
function encodedByTedious(columns, row) {
  const { Collation } = require("tedious/lib/collation");
  const { readMetadata } = require("tedious/lib/metadata-parser");
  const Payload = require("tedious/lib/rpcrequest-payload");
  const { readValue } = require("tedious/lib/value-parser");
  const collation = Collation.fromBuffer(Buffer.from([9, 4, 0xd0, 0, 0x34]));
  const options = { useUTC: true, tdsVersion: "7_4" };
  const payload = new Payload("", [], Buffer.alloc(8), options, collation);
  const request = requestWith("", columns, row);
  request.validateParameters(collation);
  const entries = request.parameters.map((parameter) => {
    const [, ...parts] = payload.generateParameterData(parameter);
    const bytes = Buffer.concat([Buffer.alloc(6), ...parts]);
    const { value: metadata, offset } = readMetadata(bytes, 0, options);
    return [parameter.name, readValue(bytes, offset, metadata, options).value];
  });
  return Object.fromEntries(entries);
}

/** Through the driver's check of a bind value, and its encodings of numbers and dates. */
function encodedByOracledb(columns, row) {
  const { GrowableBuffer } = require("oracledb/lib/impl/datahandlers/buffer");
  const { transformValueIn } = require("oracledb/lib/transformer");
  const entries = columns.map(({ name, bind }) => {
    const type = oracledb[`DB_TYPE_${bind}`];
    const value = transformValueIn({ type }, row[name], {});
    const buffer = new GrowableBuffer();
    const written = () => buffer.buf.subarray(0, buffer.pos);
    if (bind === "NUMBER") {
      buffer.writeOracleNumber(String(value), false);
      return [name, parseFloat(buffer.parseOracleNumber(written()))];
    }
    if (!(value instanceof Date)) return [name, value];
    buffer.writeOracleDate(value, type, false);
    return [name, buffer.parseOracleDate(written(), !bind.endsWith("TZ"))];
  });
  return Object.fromEntries(entries);
}

/** Runs one statement on a real server, and gives its rows. */
async function onSqlServer(config, sql, columns = [], row = {}) {
  const connection = new tedious.Connection(config);
  const rows = [];
  await new Promise((resolve, reject) => {
    const request = requestWith(sql, columns, row, (error) => (error ? reject(error) : resolve()));
    request.on("row", (cells) =>
      rows.push(Object.fromEntries(cells.map((cell) => [cell.metadata.colName, cell.value]))),
    );
    connection.connect((error) => (error ? reject(error) : connection.execSql(request)));
  }).finally(() => connection.close());
  return rows;
}

async function onOracle(config, sql, columns = [], row = {}) {
  const binds = columns.map(({ name, bind }) => [
    name,
    { val: row[name], type: oracledb[`DB_TYPE_${bind}`] },
  ]);
  const lobTypes = { CLOB: oracledb.STRING, BLOB: oracledb.BUFFER };
  const connection = await oracledb.getConnection(config);
  const result = connection.execute(sql, Object.fromEntries(binds), {
    autoCommit: true,
    outFormat: oracledb.OUT_FORMAT_OBJECT,
    fetchTypeHandler: ({ dbTypeName }) => ({ type: lobTypes[dbTypeName] }),
  });
  return (await result.finally(() => connection.close())).rows;
}

exports.query = { mssql: onSqlServer, oracle: onOracle };

/** With `config` through the table on a real server, and else through the driver alone. */
exports.carry = async function carry({ server, config, table, columns }, row) {
  if (!config) return (server === "mssql" ? encodedByTedious : encodedByOracledb)(columns, row);
  const names = columns.map(({ name }) => name);
  const marks = names.map((name) => (server === "mssql" ? "@" : ":") + name);
  await exports.query[server](
    config,
    `INSERT INTO ${table} (${names}) VALUES (${marks})`,
    columns,
    row,
  );
  return (await exports.query[server](config, `SELECT * FROM ${table}`))[0];
};
