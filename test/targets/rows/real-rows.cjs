// Runs inside a Project: reads every table through Kysely, with the driver set up as asked.
const {
  CamelCasePlugin,
  Kysely,
  MysqlDialect,
  PostgresDialect,
  sql,
  SqliteDialect,
} = require("kysely");

const dialects = {
  postgres(url, options) {
    const pg = require("pg");
    const types = new pg.TypeOverrides();
    const parse = (parser, ...oids) => oids.forEach((oid) => types.setTypeParser(oid, parser));
    if (options.bigint) parse({ number: Number, bigint: BigInt }[options.bigint], 20);
    if (options.decimal) parse(Number, 1700);
    if (options.date) parse(String, 1082);
    if (options.timestamp) parse(String, 1114, 1184);
    if (options.json) parse(String, 114, 3802);
    if (options.arrays) parse(String, 1001, 1007, 1015, 1016, 1017, 1182, 1185, 1187, 1231, 3807);
    return new PostgresDialect({ pool: new pg.Pool({ connectionString: url, types, max: 1 }) });
  },
  mysql(uri, options) {
    const pool = require("mysql2").createPool({
      uri,
      supportBigNumbers: options.bigint === "string",
      bigNumberStrings: options.bigint === "string",
      decimalNumbers: options.decimal === "number",
      dateStrings: [options.date && "DATE", options.timestamp && ["DATETIME", "TIMESTAMP"]]
        .flat()
        .filter(Boolean),
      jsonStrings: options.json === "string",
    });
    return new MysqlDialect({ pool });
  },
  sqlite(file, options) {
    const database = new (require("better-sqlite3"))(file);
    return new SqliteDialect({
      database: database.defaultSafeIntegers(options.bigint === "bigint"),
    });
  },
};

exports.connect = (engine, url, options = {}) =>
  new Kysely({
    dialect: dialects[engine](url, options),
    plugins: options.camelCase ? [new CamelCasePlugin()] : [],
  });

/** Code with the value's type. */
function literal(value) {
  if (value instanceof Date) return "new Date()";
  if (Buffer.isBuffer(value)) return "Buffer.alloc(0)";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (typeof value?.toPostgres === "function") {
    return `{ ...${JSON.stringify(value)}, toPostgres: () => "", toISO: () => "" }`;
  }
  return typeof value === "number" ? String(value) : JSON.stringify(value);
}

/** A few values of each kind that a column holds. */
function samplesOf(values) {
  const byKind = new Map();
  for (const value of values) {
    const kind = value?.constructor?.name;
    const samples = byKind.get(kind) ?? new Set();
    if (samples.size < 10) byKind.set(kind, samples.add(literal(value)));
  }
  return [...byKind.values()].flatMap((samples) => [...samples]);
}

/** Parses each row with Zod, and gives TypeScript that holds real values to their Kysely types. */
exports.checkRows = async ({ engine, url, options, tables }, schemas) => {
  const db = exports.connect(engine, url, options);
  const lines = [];
  let count = 0;
  for (const { path, className } of tables) {
    const from = sql.raw(sql.id(...path).compile(db.withoutPlugins()).sql);
    const { rows } = await sql`select * from ${from}`.execute(db).catch((error) => {
      if (/not been populated/.test(error.message)) return { rows: [] };
      throw error;
    });
    count += rows.length;
    for (const row of rows) {
      const { error } = schemas[`${className}Schema`].safeParse(row);
      if (error) throw new Error(`${url} ${className}: ${error.message}`);
    }
    const [first] = rows;
    for (const key of Object.keys(first ?? {})) {
      const samples = samplesOf(rows.map((row) => row[key]));
      lines.push(
        `[${samples}] satisfies Selectable<tables.${className}>[${JSON.stringify(key)}][];`,
      );
    }
  }
  await db.destroy();
  return { count, code: lines.join("\n") };
};
