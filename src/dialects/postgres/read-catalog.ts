import * as sql from "./queries";

/** Runs one statement. pg and PGlite both fit. */
export type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

export interface Catalog {
  readonly tables: readonly sql.TableRow[];
  readonly columns: readonly sql.ColumnRow[];
  readonly ownedSequences: readonly sql.OwnedSequenceRow[];
  readonly constraints: readonly sql.ConstraintRow[];
  readonly indexes: readonly sql.IndexRow[];
  readonly userTypes: readonly sql.UserTypeRow[];
}

/** Reads the catalog as of one moment, in a transaction that cannot write. */
export async function readCatalog(query: Query, schemas: readonly string[]): Promise<Catalog> {
  await query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  try {
    await query(sql.sessionSettings);
    return {
      tables: await query(sql.tablesQuery, [schemas]),
      columns: await query(sql.columnsQuery, [schemas]),
      ownedSequences: await query(sql.ownedSequencesQuery),
      constraints: await query(sql.constraintsQuery, [schemas]),
      indexes: await query(sql.indexesQuery, [schemas]),
      userTypes: await query(sql.userTypesQuery),
    };
  } finally {
    await query("ROLLBACK");
  }
}
