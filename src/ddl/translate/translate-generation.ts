import { words } from "../../dialects/sql/clauses";
import { isInteger } from "../../schema/column-type";
import { placeOf } from "../../schema/names";
import type { Column, Generation, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { Translation } from "./translation";

const sequenceCall = /^nextval\s*\(|^next\s+value\s+for\s|\.\s*"?nextval"?$/i;

/** Settles which columns the target numbers. A sequence's next value counts as numbering. */
export function translateGeneration(table: Table, translation: Translation): Table {
  const { from, to, warn } = translation;
  let isTaken = false;
  const columns = table.columns.map((column): Column => {
    const usesSequence =
      column.default?.kind === "expression" && sequenceCall.test(column.default.sql);
    if (!column.generated && !usesSequence) return column;
    const lose = (what: string): void =>
      warn("untranslated-identity", `${placeOf(table, from.dialect, column.name)} ${what}.`);
    const {
      generated = "identity",
      default: replaced,
      identityOptions,
      identityLimits,
      ...plain
    } = column;
    const counting = words(identityOptions, identityLimits);

    if (generated === "system" || !canNumber(table, column, isTaken, translation)) {
      lose(`is no longer filled in by the database: ${to.title} cannot do so for this column`);
      return plain;
    }
    isTaken = true;
    const result = generationIn(generated, translation);
    if (counting) lose(`counts from 1 in ${to.title}, and loses ${quoted(counting)}`);
    if (usesSequence) lose("is numbered on its own, and no longer by its sequence");
    if (generated === "always" && result !== "always") lose(`takes a given value in ${to.title}`);
    // SQLite takes a default beside the numbering, and never uses it.
    const idle = from === to && !usesSequence ? replaced : undefined;
    return compact({ ...plain, default: idle, nullable: false, generated: result });
  });
  return { ...table, columns };
}

function canNumber(table: Table, column: Column, isTaken: boolean, { to }: Translation): boolean {
  const { kind, scale, dimensions } = column.type;
  if (dimensions || !(isInteger(kind) || (kind === "decimal" && !scale))) return false;
  if (to.dialect === "postgres") return true;
  if (isTaken) return false;
  if (to.dialect === "sqlite") return table.primaryKey?.columns.join("\0") === column.name;
  if (to.dialect !== "mysql") return true;
  const keys = [table.primaryKey ?? [], table.uniques].flat();
  return keys.some((key) => key.columns[0] === column.name);
}

function generationIn(generated: Generation, { to }: Translation): Generation {
  // SQL Server has only the one kind, which takes a value under IDENTITY_INSERT.
  if (to.dialect === "mssql") return "always";
  if (generated === "always" && to.dialect !== "mysql" && to.dialect !== "sqlite") return generated;
  // AUTOINCREMENT, like a sequence, never gives a number twice.
  return generated === "serial" && to.dialect === "sqlite" ? generated : "identity";
}
