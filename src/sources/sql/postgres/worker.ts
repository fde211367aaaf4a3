// PGlite loads its parts with `import()`, which fails inside Jest's sandbox but not in a thread.
import { readCatalog, type Query } from "../../../dialects/postgres/read-catalog";
import { schemaFromCatalog } from "../../../dialects/postgres/schema-from-catalog";
import type { Schema } from "../../../schema/types";
import { collectWarnings, type Warning } from "../../../support/problems";
import { serveTask } from "../../../support/run-worker";
import type { Script } from "../statement";
import { openPglite } from "./open-pglite";
import { Session } from "./session";

export interface PostgresTask {
  readonly scripts: readonly Script[];
  readonly schemas: readonly string[];
  readonly cwd: string;
}

export interface PostgresResult {
  readonly schema: Schema;
  readonly warnings: readonly Warning[];
}

// The database is not closed: it ends with the thread, which is quicker.
serveTask<PostgresTask, PostgresResult>(async ({ scripts, schemas, cwd }) => {
  const { warnings, warn } = collectWarnings();
  const database = await openPglite(scripts, cwd);
  const session = new Session(database, warn);
  for (const script of scripts) await session.runScript(script);
  const query: Query = async <Row>(text: string, values?: unknown[]) =>
    (await database.query<Row>(text, values)).rows;
  return { schema: schemaFromCatalog(await readCatalog(query, schemas)), warnings };
});
