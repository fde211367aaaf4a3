import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Schema } from "../../src/schema/types";
import { sharedFolder } from "../helpers/environment";
import type { Engine, TestDatabase } from "../helpers/test-database";
import { cellOf, Judge, rulesOf, type Row } from "./judge/judge";

const { generate } = require("../../dist") as typeof import("../../src");

export const corpusNames: Record<Engine, string[]> = {
  postgres: ["chinook", "pagila", "adventureworks", "edfi"],
  mysql: ["chinook", "sakila"],
  sqlite: ["chinook", "sakila", "northwind"],
};

export async function loadCorpus(database: TestDatabase, name: string) {
  const sql = readFileSync(join(sharedFolder!, "corpus", database.engine, `${name}.sql`), "utf8");
  const unsynced = "PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY;\n";
  await database.run(database.engine === "sqlite" ? unsynced + sql : sql);
  // Statistics that arrived later would change plans, and with them the order within a view's aggregate.
  if (database.engine === "postgres") await database.run("ANALYZE");
}

/**
 * Keeps a few rows of each table, and all that they refer to. The judge reads every row after
 * every write, which takes too long with tens of thousands.
 */
export async function thin(database: TestDatabase, count = 4) {
  const { schema } = (await generate({ source: { url: database.url }, target: "yaml" })).model;
  const rules = rulesOf[database.engine];
  const sql = (statement: string) => database.query(statement);
  const judge = new Judge(rules, await rules.tables(sql), sql);
  const snapshot = await judge.snapshot();
  const kept = new Map([...snapshot.keys()].map((table) => [table, new Set<Row>()]));

  const keep = (declared: Schema["tables"][number], row: Row) => {
    const table = judge.table(declared)!;
    if (kept.get(table)!.size === kept.get(table)!.add(row).size) return;
    for (const { columns, references, referencedColumns } of declared.foreignKeys) {
      const far = judge.table(references)!;
      const wanted = columns.map((name) => cellOf(table, row, name));
      const parent = snapshot
        .get(far)!
        .find((at) =>
          referencedColumns.every((name, index) => cellOf(far, at, name) === wanted[index]),
        );
      if (parent)
        keep(
          schema.tables.find((at) => judge.table(at) === far)!,
          parent,
        );
    }
  };
  for (const declared of schema.tables) {
    const rows = snapshot.get(judge.table(declared)!) ?? [];
    const step = Math.ceil(rows.length / count);
    for (const row of rows.filter((_, at) => at % step === 0)) keep(declared, row);
  }

  const unchecked = database.engine === "sqlite" ? "PRAGMA foreign_keys = OFF" : rules.unlinked[0];
  const deletes = [...kept]
    .filter(([, rows]) => rows.size > 0)
    .map(
      ([table, rows]) =>
        `DELETE FROM ${judge.nameOf(table)} WHERE ${judge.rowOf(table)} NOT IN (${[...rows].map((row) => `'${row}'`)})`,
    );
  await database.run([unchecked, ...deletes].join(";\n"));
}
