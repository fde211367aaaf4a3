// As much of oracledb as TypeORM and MikroORM use.
const server = require("./server.cjs");

for (const type of ["NUMBER", "VARCHAR", "CLOB", "BLOB", "RAW", "DATE", "BOOLEAN"])
  exports[`DB_TYPE_${type}`] = type;

function inSqlite(sql) {
  return sql
    .replace(/LISTAGG \((.*?)\) WITHIN GROUP \(.*?\)/, "group_concat($1)")
    .replace(/"USER_TABLES"/, "all_tables")
    .replace(/:\d+/g, "?");
}

function valueOf(cell, type, fetchAs) {
  if (cell === null) return cell;
  if (cell instanceof Uint8Array) return Buffer.from(cell);
  if (fetchAs === "VARCHAR") return String(cell);
  return /^(date|timestamp)/.test(type) ? new Date(cell) : cell;
}

async function execute(sql, binds, { fetchTypeHandler }) {
  if (!/^select/i.test(sql)) {
    server.writes.push(sql);
    // Whatever the statement returns is 7.
    const names = sql.match(/(?<=:)out_\w+/g) ?? [];
    return { rowsAffected: 1, outBinds: Object.fromEntries(names.map((name) => [name, [7]])) };
  }
  const { columns, rows } = server.select(inSqlite(sql), Array.isArray(binds) ? binds : []);
  const described = columns.map(({ name, type }) => {
    const [, dbType, precision] = /^(\w*)(?:\((\d+))?/.exec(type.toUpperCase());
    // The handler may change the name, and ask for another type.
    const metaData = { name, dbType, precision: Number(precision ?? 0) };
    const fetchAs = fetchTypeHandler?.(metaData)?.type;
    return { name: metaData.name, type, fetchAs };
  });
  return {
    rows: rows.map((row) =>
      Object.fromEntries(
        described.map(({ name, type, fetchAs }, at) => [name, valueOf(row[at], type, fetchAs)]),
      ),
    ),
  };
}

/** Each call gives a promise, or takes a callback. */
const giving =
  (value) =>
  (...args) =>
    typeof args.at(-1) === "function" ? args.at(-1)(null, value) : Promise.resolve(value);

const connection = { execute, commit: giving(), rollback: giving(), close: giving() };
exports.createPool = giving({ getConnection: giving(connection), close: giving() });
