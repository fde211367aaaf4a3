// TypeORM finds rows by composite keys with one chain of ORs, and SQLite refuses a chain of a thousand.
import { QueryBuilder } from "typeorm";
import { isSqlite } from "./engines";
import { patch } from "./internals";

const longest = 100;

export function sqliteConditions(): void {
  const { prototype } = QueryBuilder;
  type Clause = { type: string };
  patch(
    prototype,
    "createWhereClausesExpression",
    (query, proceed: (some?: Clause[]) => string, all: Clause[]) => {
      const isChain = all.length > longest && all.slice(1).every(({ type }) => type === "or");
      if (!isChain || !isSqlite(query.connection.driver)) return proceed();
      return bracketed(all.map((clause) => proceed([clause])));
    },
  );
  // The keys of a page.
  patch(prototype, "createWhereExpression", ({ expressionMap: map, connection }, proceed) => {
    const keys = map.extraAppendedAndWhereCondition;
    if (!keys || !isSqlite(connection.driver)) return proceed();
    map.extraAppendedAndWhereCondition = bracketed(keys.split(" OR "));
    const where = proceed();
    map.extraAppendedAndWhereCondition = keys;
    return where;
  });
}

function bracketed(chain: string[]): string {
  if (chain.length <= longest) return chain.join(" OR ");
  const half = chain.length >> 1;
  return `(${bracketed(chain.slice(0, half))}) OR (${bracketed(chain.slice(half))})`;
}
