// The relations that TypeORM would load or save wrongly, for their keys or their names.
import { isPolymorphic, keyRelations } from "../../../mapping/relations";
import type { Entity, Field } from "../../../model/types";
import { isDotted } from "../../../schema/names";
import type { Column, Table } from "../../../schema/types";
import type { TypeOrmContext } from "../context";
import type { MappedColumn, MappedTable } from "../mapped-table";

export const keyOf = (table: MappedTable): MappedColumn[] =>
  table.key.columns.filter((name) => table.isPrimary(name)).map((name) => table.column(name));

/** A row type needs a cast, and the column that stands in for a key may have no `=` at all. */
export const hasOpaqueKey = (table: MappedTable, context: TypeOrmContext): boolean =>
  context.engineHas("rowTypes") &&
  keyOf(table).some(
    ({ column, type }) =>
      type.name === "text" &&
      (table.isKeyless ? column.type.kind === "other" : context.isRecord(column.type)),
  );

/** Whether it may have a transformer. */
export const isConverted = ({ column: { type }, validate, serialize }: Field): boolean =>
  type.name === "bit" || (type.epoch ?? type.words ?? validate ?? serialize) !== undefined;

/** Whether its primary key includes that of a parent. */
export const hasOwnedKey = (table: MappedTable): boolean =>
  !table.isKeyless &&
  table.family
    .flatMap(keyRelations)
    .some(({ columns }) => columns.some((name) => table.isPrimary(name)));

/** Whether an ON UPDATE rule changes it, for a column that `save` can change. */
export function followsUpdates({ family }: MappedTable, context: TypeOrmContext): boolean {
  return family.flatMap(keyRelations).some(({ foreignKey, target, referencedColumns }) => {
    const parent = context.tableOf(context.entity(target));
    const isChangeable = referencedColumns.some((name) => !parent.isPrimary(name));
    return isChangeable && /^(cascade|set)/.test(foreignKey?.onUpdate ?? "");
  });
}

/** A many-to-many with odd or long names, or from a key that has a transformer. */
export function hasOddLinks({ family }: MappedTable, context: TypeOrmContext): boolean {
  const fields = family.flatMap((entity) => entity.fields);
  return family
    .flatMap(({ relations }) => relations)
    .some(
      (it) =>
        it.via === "joinTable" &&
        ([it.joinTable.name, ...it.near.columns, ...it.far.columns].some(
          (name) => /[\s=(),]/.test(name) || name in {},
        ) ||
          context.hasNamesake(it.joinTable) ||
          isDotted(it.joinTable) ||
          it.joinTable.name.length > context.profile.longestAlias ||
          fields.some((field) => it.columns.includes(field.column.name) && isConverted(field))),
    );
}

/**
 * Whether the two ends of a relation can differ in JavaScript where the database finds them
 * equal. A separate query also fails where the two classes have one name, whatever its case.
 */
export function hasLooseLinks(table: MappedTable, context: TypeOrmContext): boolean {
  const relations = table.family.flatMap((entity) => entity.relations);
  const isPlain = ({ name, type }: Column): boolean =>
    /^\w+$/.test(name) &&
    !type.dimensions &&
    /^(integer|int|smallint|bigint|uuid)( unsigned)?$/.test(type.native);
  const hasPlainKeys = ({ foreignKeys, columns }: Table): boolean =>
    foreignKeys.every(({ columns: [name, second], references, referencedColumns }) => {
      const own = columns.find((column) => column.name === name);
      const far = context
        .tableNamed(references)
        ?.columns.find((it) => it.name === referencedColumns[0]);
      return (
        !second && own && far && isPlain(own) && isPlain(far) && own.type.native === far.type.native
      );
    });
  if (relations.length === 0) return false;
  const aliases = table.family.map(({ className }) => className.toLowerCase());
  const joinTables = relations.flatMap((it) =>
    it.via === "joinTable" ? (context.tableNamed(it.joinTable) ?? []) : [],
  );
  return (
    table.isKeyless ||
    hasUnfitAliases(table, context) ||
    joinTables.some((it) => context.hasNamesake(it) || isDotted(it)) ||
    relations.some(({ target }) => aliases.includes(target.toLowerCase())) ||
    !keyOf(table).every(({ column }) => isPlain(column)) ||
    ![table.root.table, ...joinTables].every(hasPlainKeys)
  );
}

/** A separate query names its parameters and columns after these. Version 0.3 loses a long one. */
function hasUnfitAliases({ family }: MappedTable, context: TypeOrmContext): boolean {
  return family.some((entity) => {
    const aliases = [
      ...linkedFields(entity, context).map((field) => `${entity.className}_${field}`),
      ...entity.relations
        .filter((it) => !isPolymorphic(it))
        .flatMap(({ name, target }) =>
          linkedFields(context.entity(target), context).map(
            (field) => `${target}_${name}_${field}`,
          ),
        ),
    ];
    return aliases.some((alias) => alias.length > context.profile.longestAlias || /\W/.test(alias));
  });
}

/** The names of the fields that are in its primary key, or at its end of a relation. */
function linkedFields(entity: Entity, context: TypeOrmContext): string[] {
  const lineage = context.lineage(entity);
  const linked = lineage.flatMap(({ primaryKey, relations }) => [
    ...primaryKey,
    ...relations.flatMap((it) => ("columns" in it ? it.columns : [])),
  ]);
  return lineage
    .flatMap(({ fields }) => fields)
    .filter(({ column }) => linked.includes(column.name))
    .map(({ name }) => name);
}

/** An alias is made of these names, and a letter beyond ASCII takes several bytes. */
export function hasWideNames({ family }: MappedTable): boolean {
  const names = family.flatMap(({ className, table, relations }) => [
    className,
    ...[...table.columns, ...relations].map(({ name }) => name),
  ]);
  return names.some((name) => Buffer.byteLength(name) > name.length);
}

/** Whether the names of two relations differ only in their case. */
export function hasTwinRelations({ family }: MappedTable): boolean {
  const names = new Set(family.flatMap(({ relations }) => relations.map(({ name }) => name)));
  return new Set([...names].map((name) => name.toLowerCase())).size < names.size;
}
