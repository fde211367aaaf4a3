import { isDeepStrictEqual } from "node:util";
import { expectFound } from "../../support/collections";
import { CodegenError, codeOf, quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { retryWhileChanging, SchemaChanged } from "../retry-while-changing";
import { probeExactText, type ExactText } from "./exact-text";
import { withHiddenConstraints } from "./hidden-constraints";
import { probeJsonColumns } from "./probes";
import * as sql from "./queries";
import { serverOf, type Server } from "./server";
import { isRefusal, quoteName, type Session, type TableKeyed } from "./session";
import { showStatements, type Shown } from "./show-create";

/** Which server and databases are read. */
export interface Scope {
  readonly server: Server;
  /** The connection's own database. */
  readonly database: string | null;
  readonly foldsCase: boolean;
  readonly schemas: readonly sql.SchemaRow[];
  /** The schemas in which the account may see only what was granted to it one by one. */
  readonly restricted: readonly string[];
}

export interface CatalogRows {
  readonly tables: readonly sql.TableRow[];
  readonly views: readonly sql.ViewRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly foreignKeys: readonly sql.ForeignKeyRow[];
  readonly actions: readonly sql.ActionRow[];
  readonly checks: readonly sql.CheckRow[];
  readonly triggers: readonly TableKeyed[];
}

export interface Catalog extends Scope, CatalogRows {
  readonly jsonColumns: readonly sql.ColumnRow[];
  readonly exactText: readonly ExactText[];
  readonly statements: readonly Shown[];
}

/** The catalog has no snapshots and no version, so a read counts once the next one repeats it. */
export async function readCatalog(session: Session, schemas: readonly string[]): Promise<Catalog> {
  const scope = await readScope(session, schemas);
  let previous: CatalogRows | undefined;
  const rows = await retryWhileChanging(
    async () => {
      const before = previous ?? (await readRows(session, scope));
      previous = undefined;
      const after = await readRows(session, scope);
      if (isDeepStrictEqual(before, after)) return after;
      previous = after;
      throw new SchemaChanged();
    },
    (error) => codeOf(error) === "ER_LOCK_DEADLOCK" || codeOf(error) === "ER_NO_SUCH_TABLE",
  );
  const { isMariadb } = scope.server;
  return {
    ...scope,
    ...rows,
    jsonColumns: isMariadb ? await probeJsonColumns(session, rows) : [],
    exactText: await probeExactText(session, rows, scope.server),
    statements: await showStatements(session, rows),
  };
}

async function readScope(session: Session, requested: readonly string[]): Promise<Scope> {
  for (const statement of sql.sessionSettings) {
    // Some servers that speak MySQL's protocol lack these settings. Only reads follow anyway.
    await session.rows(statement).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
    });
  }
  const row = expectFound((await session.rows<sql.ServerRow>(sql.serverQuery))[0], "the version");
  const names = requested.length > 0 ? requested : row.database === null ? [] : [row.database];
  if (names.length === 0) {
    throw new CodegenError({
      message: "The MySQL URL names no database.",
      hint: "Add it to the URL, as in mysql://user@host/shop, or pass --schema.",
    });
  }

  const foldsCase = Number(row.folds_case) !== 0;
  const visible = (await session.rows<sql.SchemaRow>(sql.schemasQuery)).map(withText);
  const fold = (name: string): string => (foldsCase ? name.toLowerCase() : name);
  const find = (name: string): sql.SchemaRow | undefined =>
    visible.find(({ schema }) => fold(schema) === fold(name));
  const schemas = names.map((name) => find(name) ?? refuseSchema(name, visible));
  const restricted: string[] = [];
  for (const { schema } of schemas) {
    if (await isRestricted(session, schema)) restricted.push(schema);
  }
  const database = row.database && (find(row.database)?.schema ?? row.database);
  return { server: serverOf(row.version), database, foldsCase, schemas, restricted };
}

function refuseSchema(name: string, visible: readonly sql.SchemaRow[]): never {
  throw new CodegenError({
    message: `There is no database ${quoted(name)}, or the account may not see it.`,
    hint: didYouMean(
      name,
      visible.map(({ schema }) => schema),
    ),
  });
}

/**
 * The server admits that a table does not exist only to an account that may read all tables.
 * Unlike the list of grants, that answer takes in roles, wildcards and partial revokes.
 */
async function isRestricted(session: Session, schema: string): Promise<boolean> {
  try {
    await session.rows(`SELECT 1 FROM ${quoteName(schema, "codegen privilege check")} LIMIT 0`);
    return false;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return /^ER_(TABLE|DB)ACCESS_DENIED_ERROR$/.test(codeOf(error) ?? "");
  }
}

function withSrids(columns: sql.ColumnRow[], srids: readonly sql.SridRow[]): sql.ColumnRow[] {
  if (srids.length === 0) return columns;
  const keyOf = ({ schema, table, name }: sql.SridRow): string =>
    JSON.stringify([schema, table, name]);
  const declared = new Map(srids.map((row) => [keyOf(row), row.srid]));
  return columns.map((row) => ({ ...row, srid: declared.get(keyOf(row)) ?? null }));
}

async function readRows(session: Session, scope: Scope): Promise<CatalogRows> {
  const { server } = scope;
  const names = new Set(scope.schemas.map(({ schema }) => schema));
  // In hex, which no character of a name can break out of.
  const list = [...names].map((name) => `_utf8mb4 x'${Buffer.from(name).toString("hex")}'`).join();
  // MariaDB compares the names of databases without their case, also where it matters.
  const read = async <Row extends TableKeyed>(
    query: (schemas: string, server: Server) => string,
  ): Promise<Row[]> =>
    (await session.rows<Row>(query(list, server)))
      .map(withText)
      .filter(({ schema }) => names.has(schema));

  const checksQuery = server.isMariadb ? sql.mariadbChecksQuery : sql.mysqlChecksQuery;
  const rows: CatalogRows = {
    tables: await read(sql.tablesQuery),
    views: await read(sql.viewsQuery),
    columns: withSrids(
      await read(sql.columnsQuery),
      server.listsSridsApart ? await read(sql.sridsQuery) : [],
    ),
    indexes: await read(sql.indexesQuery),
    foreignKeys: await read(sql.foreignKeysQuery),
    actions: await read(sql.actionsQuery),
    checks: server.hasChecks ? await read(checksQuery) : [],
    triggers: await read(sql.triggersQuery),
  };
  return server.isMariadb ? withHiddenConstraints(session, scope, rows) : rows;
}

/** Some releases of MySQL 8 declare text in the catalog as binary. */
function withText<Row extends object>(row: Row): Row {
  for (const key in row) {
    const value = row[key];
    if (Buffer.isBuffer(value)) Reflect.set(row, key, value.toString());
  }
  return row;
}
