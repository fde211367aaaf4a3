import type { PGlite } from "@electric-sql/pglite";
import { CodegenError, messageOf, type Warn } from "../../../support/problems";
import { firstLine, locate, placeOf, type Script, type Statement } from "../statement";
import {
  isHarmless,
  isServerMatter,
  lacksOnlyFunction,
  needsMissingCode,
  standInFor,
} from "./server-matters";

/** The fields of PostgreSQL's error report that are used here. */
interface Failure {
  readonly message: string;
  readonly detail?: string;
  readonly hint?: string;
  /** Counts characters, from 1. */
  readonly position?: string;
}

const savepoint = "SAVEPOINT codegen_statement";

/** Runs scripts statement by statement, as psql does, and stops at the first that fails. */
export class Session {
  #isInTransaction = false;
  readonly #skipped: string[] = [];

  constructor(
    private readonly database: PGlite,
    private readonly warn: Warn,
  ) {}

  async runScript(script: Script): Promise<void> {
    for (const statement of script) if (!isServerMatter(statement)) await this.#run(statement);
    const last = script.at(-1);
    if (last && this.#isInTransaction) await this.#run({ ...last, sql: "COMMIT", head: "commit " });
    // A dump empties the search path, which the next file does not expect.
    await this.database.exec("RESET ALL; DISCARD TEMP");
  }

  async #run(statement: Statement, lastMessage?: string): Promise<void> {
    if (statement.head.startsWith("copy ") && statement.data === undefined) {
      return this.#skip(statement, "COPY is run only with rows from the script itself");
    }
    const failure = await this.#attempt(statement);
    if (!failure || isHarmless(statement, failure.message)) return;
    const followsSkipped =
      this.#skipped.length > 0 && lacksOnlyFunction(statement, failure.message);
    if (followsSkipped || needsMissingCode(statement, failure.message)) {
      return this.#skip(statement, `in PGlite, ${failure.message}`);
    }
    const standIn = failure.message === lastMessage ? undefined : standInFor(failure.message);
    if (!standIn) throw this.#errorFor(statement, failure);
    for (const sql of standIn) {
      if (await this.#attempt({ sql, head: "" })) throw this.#errorFor(statement, failure);
    }
    return this.#run(statement, failure.message);
  }

  /** A failure leaves the script's transaction as it was. */
  async #attempt(
    statement: Pick<Statement, "sql" | "head" | "data">,
  ): Promise<Failure | undefined> {
    const { head } = statement;
    const isControl = /^(begin|start|commit|end|rollback|abort|savepoint|release) /.test(head);
    const isGuarded = this.#isInTransaction && !isControl && !head.startsWith("set transaction ");
    try {
      if (isGuarded) await this.database.exec(savepoint);
      await this.#execute(statement);
      if (isGuarded) await this.database.exec(`RELEASE ${savepoint}`);
    } catch (error) {
      if (isGuarded) await this.database.exec(`ROLLBACK TO ${savepoint}`).catch(() => undefined);
      return { ...(error as Partial<Failure>), message: messageOf(error) };
    }
    if (/^(begin|start) /.test(head)) this.#isInTransaction = true;
    if (/^(commit|end|rollback|abort) (work |transaction )?(and no chain )?$/.test(head)) {
      this.#isInTransaction = false;
    }
    return undefined;
  }

  async #execute({ sql, head, data }: Pick<Statement, "sql" | "head" | "data">): Promise<void> {
    if (data !== undefined) {
      const fromBlob = sql.replace(/\bfrom\s+stdin\b(?![^]*\bfrom\s+stdin\b)/i, "FROM '/dev/blob'");
      await this.database.exec(fromBlob, { blob: new Blob([data]) });
    } else if (this.#isInTransaction) await this.database.exec(sql);
    else await this.database.exec(lastingForScript(sql, head));
  }

  #skip(statement: Statement, reason: string): void {
    const message = `${placeOf(statement)}: the statement is left out: ${reason}.`;
    if (statement.head.startsWith("create ")) this.#skipped.push(message);
    this.warn("skipped-statement", message);
  }

  #errorFor(statement: Statement, { message, detail, hint, position }: Failure): CodegenError {
    const before = [...statement.sql.slice(0, 2 * Number(position ?? 0))].slice(
      0,
      Number(position) - 1,
    );
    const causes = /does not exist/.test(message) ? this.#skipped : [];
    return new CodegenError({
      message: firstLine(message),
      hint: [detail, hint, ...causes].filter(Boolean).join("\n  ") || undefined,
      location: locate(statement, before.join("").length),
    });
  }
}

/** Most migration tools run a file in one transaction, and the file may count on that. */
function lastingForScript(sql: string, head: string): string {
  if (head.startsWith("set local ")) return sql.replace(/\blocal\b/i, "     ");
  if (!/^create (local |global )?temp(orary)? table /.test(head)) return sql;
  return sql.replace(/\bon\s+commit\s+drop\b/i, (clause) => clause.replace(/\S/g, " "));
}
