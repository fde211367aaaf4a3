import { expectFound } from "../../support/collections";
import { CodegenError, codeOf, quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { readUnchanged } from "../read-unchanged";
import * as sql from "./queries";

export interface Session {
  /** As the driver gives it: 1202000100 for 12.2.0.1. */
  readonly version: number;
  /** Gives rows whose keys are in lower case. */
  query<Row>(text: string, binds?: Record<string, string>): Promise<Row[]>;
}

export interface Catalog {
  readonly session: sql.SessionRow;
  readonly owners: readonly string[];
  /** A materialized view is here twice: first as its table, then as itself. */
  readonly tables: readonly sql.TableRow[];
  readonly traits: readonly sql.TraitRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly identities: readonly sql.IdentityRow[];
  readonly comments: readonly sql.CommentRow[];
  readonly constraints: readonly sql.ConstraintRow[];
  readonly keyColumns: readonly sql.KeyColumnRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly indexColumns: readonly sql.IndexColumnRow[];
  readonly indexExpressions: readonly sql.IndexExpressionRow[];
}

// The definition changed after the transaction began, or its undo data is gone.
const changeErrors = ["ORA-01466", "ORA-08176", "ORA-01555"];

/**
 * Reads in a transaction that cannot write. That gives SYS no snapshot, and a DDL statement may
 * commit in steps, so the read is also checked for changes.
 */
export async function readCatalog(database: Session, schemas: readonly string[]): Promise<Catalog> {
  const [row] = await database.query<sql.SessionRow>(sql.sessionQuery);
  const session = expectFound(row, "the session's row");
  const owners = schemas.length > 0 ? await findOwners(database, schemas) : [session.own_schema];
  const binds = Object.fromEntries(owners.map((owner, index) => [`owner${index}`, owner]));
  const list = owners.map((_, index) => `:owner${index}`).join(", ");
  const read: Read = (query) => database.query(query(list), binds);

  async function readInTransaction(): Promise<Catalog> {
    await database.query("SET TRANSACTION READ ONLY");
    const rows = await readRows(read, database.version).catch(async (error: unknown) => {
      if (isChange(error)) await database.query("ROLLBACK");
      throw error;
    });
    await database.query("ROLLBACK");
    return { session, owners, ...rows };
  }

  return readUnchanged(() => read(sql.versionQuery), readInTransaction, isChange);
}

function isChange(error: unknown): boolean {
  return changeErrors.includes(codeOf(error) ?? "");
}

type Read = <Row>(query: (owners: string) => string) => Promise<Row[]>;

async function readRows(read: Read, version: number): Promise<Omit<Catalog, "session" | "owners">> {
  return {
    tables: [
      ...(await read<sql.TableRow>(sql.tablesQuery)),
      ...(await read<sql.TableRow>(sql.viewsQuery)),
      ...(await read<sql.TableRow>(sql.materializedViewsQuery)),
    ],
    traits: await read(sql.traitsQuery),
    columns: await read((owners) => sql.columnsQuery(owners, version >= 1_202_000_000)),
    identities: await read(sql.identitiesQuery),
    comments: await read(sql.commentsQuery),
    constraints: await read(sql.constraintsQuery),
    keyColumns: await read(sql.keyColumnsQuery),
    indexes: await read(sql.indexesQuery),
    indexColumns: await read(sql.indexColumnsQuery),
    indexExpressions: await read(sql.indexExpressionsQuery),
  };
}

/** A name is tried as typed, then in upper case, which is how Oracle stores an unquoted one. */
async function findOwners(database: Session, schemas: readonly string[]): Promise<string[]> {
  const rows = await database.query<{ username: string }>(sql.usersQuery);
  const users = new Set(rows.map((row) => row.username));
  const owners = schemas.map((name) => {
    const owner = [name, name.toUpperCase()].find((candidate) => users.has(candidate));
    if (owner !== undefined) return owner;
    const message = `The Oracle database has no schema ${quoted(name)}.`;
    throw new CodegenError({ message, hint: didYouMean(name, users) });
  });
  return [...new Set(owners)];
}
