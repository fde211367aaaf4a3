import { factsOf } from "../../dialects/registry";
import { defaultSchemaOf, placeOf } from "../../schema/names";
import type { Index, Schema, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import type { Warn } from "../../support/problems";
import { withoutForeignSettings } from "./engine-settings";
import { translateForeignKeys } from "./translate-foreign-keys";
import { translateGeneration } from "./translate-generation";
import { translateKey } from "./translate-indexes";
import { TargetNames } from "./translate-names";
import { describePart, type Translation } from "./translation";

/** Takes out what a schema file asks of its own engine in vain. A database's schema stays as it is. */
export function fitToEngine(schema: Schema, warn: Warn): Schema {
  const facts = factsOf(schema.dialect);
  const translation: Translation = { from: facts, to: facts, warn };
  const fitted = schema.tables.map((table) =>
    fitTable(withoutForeignSettings(table, translation), translation),
  );
  const tables = translateForeignKeys(fitted, translation);
  const isAway = (table: Table): boolean => table.schema !== defaultSchemaOf("sqlite");
  if (schema.dialect !== "sqlite" || !tables.some(isAway)) return { ...schema, tables };
  return { ...schema, ...new TargetNames(tables, translation).rename(tables) };
}

function fitTable(table: Table, translation: Translation): Table {
  const context = { ...translation, table };
  const isNumberedBySqlite =
    translation.to.dialect === "sqlite" && table.columns.some((column) => column.generated);
  return compact({
    ...(isNumberedBySqlite ? translateGeneration(table, translation) : table),
    primaryKey: table.primaryKey && translateKey(table.primaryKey, context),
    uniques: table.uniques.map((key) => translateKey(key, context)),
    indexes: table.indexes.flatMap((index) => fitIndex(index, table, translation)),
  });
}

function fitIndex(index: Index, table: Table, { to, warn }: Translation): Index[] {
  const where = to.features.has("partialIndexes") ? index.where : undefined;
  const include = to.features.has("coveringIndexes") ? index.include : undefined;
  if (where === index.where && include === index.include) return [index];
  const labels = index.parts.map((part) => part.column ?? part.expression ?? "");
  const subject = describePart("index", index.name, labels, placeOf(table, to.dialect));
  const what = where === index.where ? "included columns" : "condition";
  // Without its condition, a unique index would refuse rows that it is meant to take.
  const isKept = !index.unique || where === index.where;
  const fate = isKept ? `loses its ${what}` : "is left out";
  warn("untranslated-index", `${subject} ${fate}: an index has no ${what} in ${to.title}.`);
  return isKept ? [compact({ ...index, where, include })] : [];
}
