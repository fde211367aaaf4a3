import { factsOf } from "../../dialects/registry";
import { keyOf, placeOf } from "../../schema/names";
import { normalizeSchema } from "../../schema/normalize";
import type { DialectName, Schema, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import type { Warn } from "../../support/problems";
import { translateColumnTypes } from "./column-types";
import { withoutForeignSettings } from "./engine-settings";
import { inlineDomains } from "./inline-domains";
import {
  enumChecks,
  translateChecks,
  translateColumn,
  type TableTranslation,
} from "./translate-columns";
import { translateForeignKeys } from "./translate-foreign-keys";
import { translateGeneration } from "./translate-generation";
import { translateIndexes, translateKey, translateUniques } from "./translate-indexes";
import { TargetNames } from "./translate-names";
import { describePart, type Translation } from "./translation";

/**
 * The schema as another engine would hold it. Whatever does not carry over gives a warning.
 * Comments stay in any case, and so do views, but without their SQL.
 */
export function translateSchema(schema: Schema, dialect: DialectName, warn: Warn): Schema {
  if (schema.dialect === dialect) return schema;
  const translation: Translation = {
    from: factsOf(schema.dialect),
    to: factsOf(dialect),
    warn,
  };
  const sources = inlineDomains(normalizeSchema(schema), translation).tables.map((table) =>
    translateGeneration(withoutForeignSettings(table, translation), translation),
  );
  for (const sequence of schema.sequences ?? []) {
    const place = placeOf(sequence, schema.dialect);
    warn("untranslated-identity", `The sequence ${place} is left out in ${translation.to.title}.`);
  }
  const names = new TargetNames(sources, translation);
  const types = translateColumnTypes(sources, translation);
  const tables = sources.map((table) =>
    translateTable({ ...translation, table, types, columnNames: names.columnNames(table) }),
  );
  const renamed = names.rename(translateForeignKeys(tables, translation));
  warnOfLostTypes(schema, translation);
  return normalizeSchema({ ...renamed, dialect, domains: [], mixins: schema.mixins });
}

function translateTable(translation: TableTranslation): Table {
  const { table, from, to, warn } = translation;
  const { definition, partitionBy, partitions, withoutRowid, strict, exclusions, ...portable } =
    table;
  for (const { name, sql } of exclusions ?? []) {
    const subject = describePart("exclusion", name, [sql], placeOf(table, from.dialect));
    warn("untranslated-key", `${subject} is left out: ${to.title} has no such constraint.`);
  }
  if (partitionBy !== undefined) {
    warn("untranslated-table", `${placeOf(table, from.dialect)} has no partitions in ${to.title}.`);
  }
  return compact({
    ...portable,
    columns: table.columns.map((column) => translateColumn(column, translation)),
    primaryKey: table.primaryKey && translateKey(table.primaryKey, translation),
    uniques: translateUniques(translation),
    indexes: translateIndexes(translation),
    checks: [...translateChecks(translation), ...enumChecks(translation)],
  });
}

/** Outside PostgreSQL, an enum exists only in the columns that have it. */
function warnOfLostTypes(
  { tables, enums, types: custom = [] }: Schema,
  { from, warn }: Translation,
): void {
  const types = tables.flatMap((table) => table.columns.flatMap(({ type }) => type.enum ?? []));
  const used = new Set(types.map(keyOf));
  for (const type of custom) {
    warn(
      "untranslated-type",
      `The type ${placeOf(type, from.dialect)} is left out; its columns take text.`,
    );
  }
  for (const type of enums.filter((type) => !used.has(keyOf(type)))) {
    const place = placeOf(type, from.dialect);
    warn("untranslated-type", `The type ${place} is left out, since no column has it.`);
  }
}
