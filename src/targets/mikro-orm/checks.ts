import { objectLiteral, stringLiteral } from "../../emit/literals";
import { columnsIn } from "../../mapping/checks";
import type { DialectName, Table } from "../../schema/types";
import { profiles } from "./profile";

/** A table's `checks`. MikroORM needs a name for each. */
export function checkEntries(table: Table, dialect: DialectName): string[] {
  const checks = table.checks.filter(({ period }) => !period);
  const keys = [...table.uniques, ...table.indexes, ...table.foreignKeys];
  const names = new Set(checks.flatMap(({ name }) => name ?? []));
  return checks.map((check) => {
    const used = check.name ? [] : columnsIn(check, table, dialect);
    const stem = [table.name, ...(used.length === 1 ? used.map(({ name }) => name) : [])].join("_");
    const isTaken =
      profiles[dialect].sharesCheckNames && keys.some((key) => key.name === check.name);
    let name = check.name !== undefined && !isTaken ? check.name : `${check.name ?? stem}_check`;
    for (let count = 1; !check.name && names.has(name); count++) name = `${stem}_check${count}`;
    names.add(name);
    return objectLiteral({ name: stringLiteral(name), expression: stringLiteral(check.sql) });
  });
}
