// The calls after a schema that keep each row whole where a flush writes several.
import { sequenceOf } from "../../mapping/defaults";
import type { Entity, Field } from "../../model/types";
import { isBinary, isInteger, isText } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { MikroContext } from "./context";
import { initialValue } from "./defaults";
import type { EntityScope } from "./entity-scope";
import type { HelperCall } from "./helper-calls";
import { isKeyless, storageOf } from "./storage";

export function batchCalls(entity: Entity, scope: EntityScope): HelperCall[] {
  const { context } = scope;
  if (!context.profile.inserts || storageOf(entity) !== "table") return [];
  // Such rows are written one by one.
  if (isKeyless(entity, context.facts)) return [];
  const hasReturning = context.profile.inserts !== "withoutReturning";
  const refersToOwnUnique = entity.table.foreignKeys.some(
    ({ references, referencedColumns }) =>
      keyOf(references) === keyOf(entity.table) &&
      referencedColumns.some((name) => !context.keyColumns(entity).includes(name)),
  );
  const mayBeLeftOut = (field: Field): boolean =>
    field.insert !== "never" &&
    ((field.default !== undefined && !!context.carrierOf(entity, field)) ||
      // `learnIds` would put the numbered rows after those that refer to them.
      (isNumbered(field) && refersToOwnUnique) ||
      // Without RETURNING, it reads these afterwards in any case.
      (hasReturning &&
        (isNumbered(field) ||
          (field.default !== undefined && initialValue(field, scope) === undefined))));
  const { columns, foreignKeys, hasTriggers = false } = entity.table;
  // SQLite checks a key again that is assigned its own value, which may refer to no row.
  const isChecked = context.profile.hasLooseColumns === true && foreignKeys.length > 0;
  const hasStamps = columns.some(({ onUpdate }) => onUpdate);
  // MySQL's triggers cannot name columns.
  const mindsAssignments = hasReturning ? hasTriggers || isChecked : hasStamps;
  const fields = context.lineage(entity).flatMap((it) => it.fields);
  const mindsUpserts = (field: Field): boolean =>
    field.column.type.kind === "json" ||
    (field.insert !== "required" && !context.keyFields(entity).includes(field));
  return [
    hasUnlearntDefaults(entity, context) || (hasReturning && losesComputed(entity, context))
      ? ["inserts", "learnDefaults"]
      : fields.some(mayBeLeftOut) && ["like-rows", "insertAlike"],
    hasReturning &&
      context.version !== 7 &&
      mayMistakeKey(entity, context) && ["returned-rows", "pairReturnedRows"],
    (mindsAssignments || mayRefuseOwnValue(entity, context)) && ["like-rows", "updateAlike"],
    hasStamps && foreignKeys.length > 0 && ["given-stamps", "keepGivenStamps"],
    fields.some(mindsUpserts) && ["upserts", "upsertAlike"],
  ];
}

/** MySQL keeps zero dates and empty enum values, but refuses to store one again. */
function mayRefuseOwnValue({ table }: Entity, { profile, version }: MikroContext): boolean {
  // Version 7 itself refuses to write a row with an empty enum value.
  const kinds = version === 7 ? /^(date|timestamp)/ : /^(date|timestamp|enum)/;
  const assigned = table.columns.filter(
    ({ name, computed }) => !computed && !table.primaryKey?.columns.includes(name),
  );
  return (
    profile.hasZeroDates === true &&
    assigned.length > 1 &&
    assigned.some(({ type }) => kinds.test(type.kind))
  );
}

/** Whether MikroORM would not find whose computed values an update of several rows has returned. */
function losesComputed(entity: Entity, context: MikroContext): boolean {
  const [key, second] = context.keyFields(entity);
  const isPlainKey =
    key !== undefined &&
    !second &&
    context.holderOf(entity, key) === key.column.name &&
    (isInteger(key.column.type.kind) || /^(uuid|text|varchar)$/.test(key.column.type.kind));
  return !isPlainKey && entity.table.columns.some(({ computed }) => computed);
}

/** Whether a key that is looked for under the name of its property may be found wrongly. */
function mayMistakeKey(entity: Entity, context: MikroContext): boolean {
  return context.keyFields(entity).some((field) => {
    const { kind } = context.valueField(entity, field).column.type;
    const mayBeEmpty = isText(kind) || isBinary(kind) || kind === "enum" || kind === "other";
    const holder = context.holderOf(entity, field);
    const namesOther = entity.table.columns.some(({ name }) => name === holder);
    return holder !== field.column.name && (mayBeEmpty || namesOther);
  });
}

const isNumbered = ({ column }: Field): boolean =>
  column.generated !== undefined || sequenceOf(column) !== undefined;

/** Whether MikroORM would fail to learn what the database gives a new row. */
function hasUnlearntDefaults(entity: Entity, context: MikroContext): boolean {
  const { inserts } = context.profile;
  if (!inserts || storageOf(entity) !== "table" || isKeyless(entity, context.facts)) return false;
  const key = context.keyFields(entity);
  const isSupplied = (field: Field): boolean =>
    isNumbered(field) || field.column.computed !== undefined || field.default !== undefined;
  const [first] = key;
  const isOneNumber = key.length === 1 && first !== undefined && isNumbered(first);
  if (!isOneNumber && key.some(isSupplied)) return true;
  const others = entity.fields.filter((field) => !key.includes(field) && isSupplied(field));
  if (inserts === "withoutDefaults")
    return others.some((field) => field.default?.kind === "expression");
  const isPlain = ({ column: { type } }: Field): boolean =>
    (isInteger(type.kind) && !type.native.includes("zerofill")) || type.kind === "varchar";
  const isFound = key.every((field) => isPlain(context.valueField(entity, field)));
  // What stands in for a foreign key without a relation of its own counts as generated.
  const constraints = context.keyMappings(entity).filter(({ isConstraint }) => isConstraint);
  const isReloaded = others.length > 0 || constraints.length < entity.table.foreignKeys.length;
  return inserts === "withoutReturning" && !isFound && isReloaded;
}
