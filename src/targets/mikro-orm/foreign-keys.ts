import { factsOf } from "../../dialects/registry";
import { listSql, words } from "../../dialects/sql/clauses";
import { optionalText, stringLiteral, type Options } from "../../emit/literals";
import type { Mapping } from "../../mapping/mapping";
import type { Entity } from "../../model/types";
import { uniqueKeysOf } from "../../schema/keys";
import type { DialectName, ForeignKey, Table } from "../../schema/types";
import type { MikroContext } from "./context";

/** The rules are always given, since MikroORM's defaults differ by version and by column. */
export function constraintOptions(key: ForeignKey, dialect: DialectName): Options {
  return {
    foreignKeyName: optionalText(key.name),
    updateRule: stringLiteral(key.onUpdate),
    deleteRule: stringLiteral(
      words(key.onDelete, key.onDeleteColumns && listSql(key.onDeleteColumns, factsOf(dialect))),
    ),
    deferMode: key.deferrable && stringLiteral(key.deferrable),
  };
}

/** Where the engine indexes a foreign key unasked, MikroORM must expect an index there. */
export function needsIndex({ columns }: ForeignKey, table: Table, context: Mapping): boolean {
  if (!context.engineHas("foreignKeyIndexes")) return false;
  const indexed = table.indexes.map(({ parts }) => parts.map(({ column }) => column));
  return ![...uniqueKeysOf(table), ...indexed].some((index) =>
    columns.every((column, position) => index[position] === column),
  );
}

/** The table's foreign keys on this class's own columns that no relation stands for. */
export function bareForeignKeys(entity: Entity, context: MikroContext): ForeignKey[] {
  const mapped = context
    .keyMappings(entity)
    .flatMap(({ relation, isConstraint }) => (isConstraint && relation.foreignKey) || []);
  const own = entity.fields.map(({ column }) => column.name);
  const isSame = (a: ForeignKey, b: ForeignKey): boolean =>
    a === b || JSON.stringify(a) === JSON.stringify(b);
  return entity.table.foreignKeys.filter(
    (key) =>
      key.columns.every((column) => own.includes(column)) &&
      !mapped.some((other) => isSame(key, other)),
  );
}
