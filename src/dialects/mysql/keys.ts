import { tellingParts } from "../../schema/keys";
import type { ForeignKey, Index, Key, ReferentialAction } from "../../schema/types";
import { compact } from "../../support/collections";
import type { ActionRow, ForeignKeyRow, IndexRow } from "./queries";
import { readSql } from "./reported-sql";
import type { Server } from "./server";
import { indexOptionsIn } from "./show-create";

export type Group<Row> = readonly [Row, ...Row[]];

/** The table that a foreign key reaches, as it is spelled there. */
export interface KeyTarget {
  readonly schema: string;
  readonly name: string;
  readonly columns: readonly string[];
}

export function toForeignKey(
  rows: Group<ForeignKeyRow>,
  target: KeyTarget,
  actions: ActionRow | undefined,
): ForeignKey {
  // A key that was made before its target keeps the case that it was typed in.
  const spelled = (name: string): string =>
    target.columns.find((column) => column.toLowerCase() === name.toLowerCase()) ?? name;
  return {
    name: rows[0].name,
    columns: rows.map((row) => row.column),
    references: { schema: target.schema, name: target.name },
    referencedColumns: rows.map((row) => spelled(row.target_column)),
    onDelete: toAction(actions?.on_delete),
    onUpdate: toAction(actions?.on_update),
  };
}

function toAction(rule = "NO ACTION"): ReferentialAction {
  return rule.toLowerCase() as ReferentialAction;
}

export function toIndex(rows: Group<IndexRow>, server: Server, createTable?: string): Index {
  const method = rows[0].method.toLowerCase();
  return compact({
    name: rows[0].name,
    parts: rows.map((row) =>
      compact({
        column: row.column ?? undefined,
        expression: row.expression === null ? undefined : readSql(row.expression, server),
        descending: row.direction === "D" || undefined,
        length: method === "spatial" ? undefined : (row.length ?? undefined),
      }),
    ),
    unique: Number(rows[0].non_unique) === 0 || undefined,
    method: method === "btree" ? undefined : method,
    invisible: Number(rows[0].invisible) === 1 || undefined,
    options:
      createTable && method !== "btree" ? indexOptionsIn(createTable, rows[0].name) : undefined,
    comment: rows[0].comment || undefined,
  });
}

/** MySQL does not tell a unique constraint from a unique index: a plain one is a constraint. */
export function isUniqueKey({ unique, parts }: Index): boolean {
  return !!unique && parts.every((part) => !part.expression && !part.length && !part.descending);
}

/** `isHashed` if it was asked for USING HASH, as opposed to needing that. */
export function toKey({ name, parts, invisible, comment }: Index, isHashed = false): Key {
  return compact({
    name: name === "PRIMARY" ? undefined : name,
    columns: parts.flatMap((part) => part.column ?? []),
    parts: tellingParts(parts),
    invisible,
    options: isHashed ? { using: "hash" } : undefined,
    comment,
  });
}
