// On PostgreSQL, TypeORM 0.3 puts a new table's comment in quotes without escaping it.
import type { QueryRunner } from "typeorm";
import { patch } from "./internals";
import { forEachMarked } from "./marks";

export function tableComments(): void {
  forEachMarked(({ comment, connection: { driver } }) => {
    if (!comment?.includes("'")) return;
    const [pasted, escaped] = [` IS '${comment}'`, ` IS '${comment.replace(/'/g, "''")}'`];
    patch(driver, "createQueryRunner", (_, proceed: () => QueryRunner) => {
      const runner = proceed();
      patch(runner, "executeQueries", (__, execute, statements: { query: string }[]) => {
        for (const it of [statements].flat()) {
          if (it.query.startsWith("COMMENT ON TABLE ") && it.query.endsWith(pasted))
            it.query = it.query.slice(0, -pasted.length) + escaped;
        }
        return execute();
      });
      return runner;
    });
  });
}
