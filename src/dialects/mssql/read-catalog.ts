import { expectFound } from "../../support/collections";
import { retryWhileChanging, SchemaChanged } from "../retry-while-changing";
import * as sql from "./queries";

export type Query = <Row>(text: string) => Promise<Row[]>;

export interface Catalog {
  readonly server: sql.ServerRow;
  readonly schemas: readonly sql.SchemaRow[];
  /** Those of `schemas` whose tables were read. */
  readonly selected: readonly sql.SchemaRow[];
  readonly types: readonly sql.TypeRow[];
  readonly tables: readonly sql.TableRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly foreignKeys: readonly sql.ForeignKeyRow[];
  readonly checks: readonly sql.CheckRow[];
}

/** The catalog has no snapshots, so a read counts only if nothing changed from its start to its end. */
export async function readCatalog(query: Query, names: readonly string[]): Promise<Catalog> {
  const server = expectFound((await query<sql.ServerRow>(sql.serverQuery))[0], "the server's row");
  const version = async (): Promise<string> => JSON.stringify(await query(sql.versionQuery));
  return retryWhileChanging(async () => {
    const before = await version();
    const catalog = await readOnce(query, server, names);
    if ((await version()) !== before) throw new SchemaChanged();
    return catalog;
  }, isDeadlock);
}

async function readOnce(
  query: Query,
  server: sql.ServerRow,
  names: readonly string[],
): Promise<Catalog> {
  const schemas = await query<sql.SchemaRow>(sql.schemasQuery);
  const selected = schemas.filter((row) => names.length === 0 || names.includes(row.name));
  const objects = sql.objectsIn(names.length > 0 ? selected.map((row) => row.id) : undefined);
  return {
    server,
    schemas,
    selected,
    types: await query(sql.typesQuery),
    tables: await query(sql.tablesQuery(objects, server)),
    columns: await query(sql.columnsQuery(objects, server)),
    indexes: await query(sql.indexesQuery(objects)),
    foreignKeys: await query(sql.foreignKeysQuery(objects)),
    checks: await query(sql.checksQuery(objects)),
  };
}

/** A migration's locks on the catalog can make the reader the victim. */
function isDeadlock(error: unknown): boolean {
  return (Object(error) as { number?: unknown }).number === 1205;
}
