import { objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import type { Entity } from "../../model/types";
import { uniqueKeysOf } from "../../schema/keys";
import type { DialectName, ForeignKey, Table } from "../../schema/types";
import type { Options } from "./entity-scope";
import type { MikroContext } from "./mikro-context";

/** The rules are always given, since MikroORM's defaults differ by version and by column. */
export function constraintOptions(key: ForeignKey, dialect: DialectName): Options {
  return {
    // MikroORM cannot read the name of a key of SQLite's, and expects its own.
    foreignKeyName: dialect !== "sqlite" && key.name !== undefined && stringLiteral(key.name),
    updateRule: stringLiteral(key.onUpdate),
    deleteRule: stringLiteral(key.onDelete),
    deferMode: key.deferrable && stringLiteral(key.deferrable),
  };
}

/** MySQL indexes a foreign key unasked, so MikroORM must expect an index there. */
export function needsIndex({ columns }: ForeignKey, table: Table, dialect: DialectName): boolean {
  if (dialect !== "mysql") return false;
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

export function bareForeignKeyCode(key: ForeignKey, table: Table, context: MikroContext): string {
  const { dialect } = context.model;
  const { references } = key;
  return objectLiteral({
    fieldNames: stringList(key.columns),
    referencedTableName: stringLiteral(
      [context.schemaOf(references) ?? [], references.name].flat().join("."),
    ),
    referencedColumnNames: stringList(key.referencedColumns),
    ...constraintOptions(key, dialect),
    index: needsIndex(key, table, dialect) && "true",
  });
}
