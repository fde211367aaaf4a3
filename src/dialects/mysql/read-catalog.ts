import { CodegenError } from "../../support/problems";
import * as sql from "./queries";

export type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

export interface Catalog {
  readonly isMariadb: boolean;
  /** The connection's own database. */
  readonly database: string | null;
  readonly schemas: readonly sql.SchemaRow[];
  readonly tables: readonly sql.TableRow[];
  readonly views: readonly sql.ViewRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly foreignKeys: readonly sql.ForeignKeyRow[];
  readonly actions: readonly sql.ActionRow[];
  readonly checks: readonly sql.CheckRow[];
}

export async function readCatalog(query: Query, schemas: readonly string[]): Promise<Catalog> {
  await query("SET SESSION TRANSACTION READ ONLY");
  const [server] = await query<sql.ServerRow>(sql.serverQuery);
  const { version = "", database = null } = server ?? {};
  if (schemas.length === 0 && database === null) {
    throw new CodegenError({
      message: "The MySQL URL names no database.",
      hint: "Add it to the URL, as in mysql://user@host/shop, or pass --schema.",
    });
  }
  const values = [schemas.length > 0 ? schemas : [database]];
  const isMariadb = /mariadb/i.test(version);
  const [major = 0, minor = 0, patch = 0] = version.split(".").map((part) => parseInt(part, 10));
  const isMysqlFrom = (release: number): boolean =>
    !isMariadb && major * 10_000 + minor * 100 + patch >= release;
  const checksQuery = isMariadb ? sql.mariadbChecksQuery : sql.mysqlChecksQuery;
  return {
    isMariadb,
    database,
    schemas: await query(sql.schemasQuery, values),
    tables: await query(sql.tablesQuery, values),
    views: await query(sql.viewsQuery, values),
    columns: await query(sql.columnsQuery, values),
    indexes: await query(sql.indexesQuery(isMysqlFrom(80_013)), values),
    foreignKeys: await query(sql.foreignKeysQuery, values),
    actions: await query(sql.actionsQuery, values),
    checks: isMariadb || isMysqlFrom(80_016) ? await query(checksQuery, values) : [],
  };
}
