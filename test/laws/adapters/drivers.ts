// For the targets that take a driver's rows: Kysely on the driver, as it comes or set to be exact.
import { CompiledQuery, Kysely, MysqlDialect, PostgresDialect, sql, SqliteDialect } from "kysely";
import pgUtils from "pg/lib/utils.js";
import { rulesOf } from "../judge/judge";
import type { Library, Unit } from "../suite/adapter";
import type { Job, Shape } from "../suite/job";

interface Needs {
  /** The classes cannot tell JSON text from a JSON string, so their driver always parses. */
  parsesJson: boolean;
  /** Whether the code under test turns values into what the driver takes. */
  binds?: true;
}

const dialects = {
  async postgres({ url, isExact }: Job, { parsesJson }: Needs) {
    const { default: pg } = await import("pg");
    const emptyOf = (oid: number) => {
      try {
        return pg.types.getTypeParser(oid)("{}");
      } catch {
        return undefined;
      }
    };
    const asText = (oid: number) =>
      [1082, 1114, 1184, ...(parsesJson ? [] : [114, 3802])].includes(oid) ||
      Array.isArray(emptyOf(oid));
    const types = {
      getTypeParser: (oid: number) =>
        isExact && asText(oid) ? String : pg.types.getTypeParser(oid),
    };
    return new PostgresDialect({ pool: new pg.Pool({ connectionString: url, types, max: 1 }) });
  },
  async mysql({ url, isExact }: Job, { parsesJson }: Needs) {
    const { default: mysql } = await import("mysql2");
    const exact = {
      supportBigNumbers: true,
      bigNumberStrings: true,
      dateStrings: true,
      jsonStrings: !parsesJson,
    };
    return new MysqlDialect({ pool: mysql.createPool({ uri: url, ...(isExact && exact) }) as any });
  },
  async sqlite({ url, isExact }: Job) {
    const { default: Sqlite } = await import("better-sqlite3");
    return new SqliteDialect({ database: new Sqlite(url).defaultSafeIntegers(isExact) });
  },
};

/** pg drops the sign of a zero and the seconds of an offset, so the manual says to give those as text. */
function exactForPg(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(exactForPg);
  if (!(value instanceof Date)) return Object.is(value, -0) ? "-0" : value;
  const ahead = (value.getSeconds() - value.getUTCSeconds() + 60) % 60;
  if (!ahead) return value;
  const seconds = String(value.getTimezoneOffset() > 0 ? 60 - ahead : ahead).padStart(2, "0");
  return pgUtils.prepareValue(value).replace(/( BC)?$/, `:${seconds}$1`);
}

export type Values = Record<string, unknown>;

/** Statements as a user would write them, with the values bound by the driver. */
export interface Rows {
  /** `*` and the invisible columns, or the columns that `aliases` has, under those names. */
  select(table: Shape["table"], invisible?: string[], aliases?: string[][]): Promise<any[]>;
  insert(shape: Shape, values: Values): Promise<void>;
  update(shape: Shape, values: Values, where: string): Promise<void>;
}

export async function driverLibrary(
  job: Job,
  needs: Needs,
  unitOf: (rows: Rows) => Omit<Unit, "sql">,
): Promise<Library> {
  const db = new Kysely({
    dialect: await dialects[job.engine](job, needs),
    log: process.env.CODEGEN_TEST_SQL ? ["query"] : [],
  });
  const bound = (value: unknown) =>
    sql.val(job.engine === "postgres" && !needs.binds ? exactForPg(value) : value);
  const nameOf = ({ schema, name }: Shape["table"]) =>
    job.engine === "postgres" ? sql.id(schema, name) : sql.id(name);
  return {
    isOrm: false,
    ways: ["linked"],
    async transaction(action) {
      const transaction = await db.startTransaction().execute();
      const rows: Rows = {
        async select(table, invisible = [], aliases) {
          const columns = sql.join(
            aliases?.map(([name, alias]) => sql`${sql.id(name)} AS ${sql.id(alias)}`) ?? [
              sql`*`,
              ...invisible.map((name) => sql.id(name)),
            ],
          );
          return (await sql`SELECT ${columns} FROM ${nameOf(table)}`.execute(transaction)).rows;
        },
        async insert({ table }, values) {
          const names = Object.keys(values).map((name) => sql.id(name));
          const given = Object.values(values).map(bound);
          const row =
            names.length > 0
              ? sql`(${sql.join(names)}) VALUES (${sql.join(given)})`
              : sql.raw(rulesOf[job.engine].defaultRow);
          await sql`INSERT INTO ${nameOf(table)} ${row}`.execute(transaction);
        },
        async update({ table }, values, where) {
          const sets = Object.entries(values).map(
            ([name, value]) => sql`${sql.id(name)} = ${bound(value)}`,
          );
          if (sets.length > 0)
            await sql`UPDATE ${nameOf(table)} SET ${sql.join(sets)} WHERE ${sql.raw(where)}`.execute(
              transaction,
            );
        },
      };
      try {
        return await action({
          ...unitOf(rows),
          sql: async (statement) =>
            (await transaction.executeQuery(CompiledQuery.raw(statement))).rows,
        });
      } finally {
        await transaction.rollback().execute();
      }
    },
    close: () => db.destroy(),
  };
}

/** All columns, also those that `*` leaves out. */
export async function selectWhole(job: Job, rows: Rows, { table, fields }: Shape) {
  if (job.warnings.some(({ message }) => message.includes('"__proto__"'))) {
    const whole = await selectAround(rows, { table, fields });
    return { found: whole, whole };
  }
  const found = await rows.select(table);
  const invisible = fields
    .map(({ column }) => column)
    .filter((name) => found.length > 0 && !Object.hasOwn(found[0], name));
  return { found, whole: invisible.length > 0 ? await rows.select(table, invisible) : found };
}

/** Does as the warning says where the driver can give no row the key `__proto__`. */
async function selectAround(rows: Rows, { table, fields }: Pick<Shape, "table" | "fields">) {
  const [key, alias] = ["__proto__", "the odd one"];
  const { name } = fields.find(({ column }) => column === key) ?? {};
  const aliases = fields.map(({ column }) => [column, column === key ? alias : column]);
  const found = await rows.select(table, [], aliases.length > 0 ? aliases : undefined);
  return found.map(({ [alias]: value, ...row }) => (name ? { ...row, [name]: value } : row));
}
