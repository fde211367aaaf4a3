import { dialectNames, type DialectName, type Schema } from "../../schema/types";
import { CodegenError, quoted, type Warn } from "../../support/problems";
import { runWorker } from "../../support/run-worker";
import { findSqlFiles } from "./find-sql-files";
import type { PostgresResult, PostgresTask } from "./postgres/worker";
import { readScript } from "./read-script";
import { runInSqlite } from "./run-in-sqlite";
import type { EmbeddedDialect } from "./statement";

export interface SqlSettings {
  readonly cwd: string;
  readonly schemas: readonly string[];
  readonly dialect: DialectName | undefined;
  readonly warn: Warn;
}

/** Runs SQL files and migration folders in a database in memory, and reads what they made. */
export async function readSqlFiles(
  paths: readonly string[],
  { cwd, schemas, warn, ...settings }: SqlSettings,
): Promise<Schema> {
  const dialect = embedded(settings.dialect);
  const scripts = findSqlFiles(paths, cwd).map((file) => readScript(file, { cwd, dialect, warn }));
  if (dialect === "sqlite") return runInSqlite(scripts, warn);
  const { schema, warnings } = await runWorker<PostgresTask, PostgresResult>(
    "sources/sql/postgres/worker",
    { scripts, schemas, cwd },
  );
  for (const { code, message } of warnings) warn(code, message);
  // In Jest, what a worker sends has another realm's prototypes.
  return JSON.parse(JSON.stringify(schema)) as Schema;
}

function embedded(dialect: DialectName | undefined): EmbeddedDialect {
  if (dialect === "postgres" || dialect === "sqlite") return dialect;
  if (dialect !== undefined && dialectNames.includes(dialect)) {
    throw new CodegenError({
      message: `SQL files can be run for postgres and sqlite only: ${dialect} has no embedded engine.`,
      hint: "Run them in a database of your own, and read that with `codegen from-db`.",
    });
  }
  throw new CodegenError({
    message: dialect ? `There is no dialect ${quoted(dialect)}.` : "SQL files need a dialect.",
    hint: "Give --dialect postgres or --dialect sqlite, or `dialect` in `source`.",
  });
}
