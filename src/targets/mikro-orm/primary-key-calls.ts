// The calls after a schema that keep its primary key whole as rows are loaded and written.
import { stringList } from "../../emit/literals";
import { columnsIn } from "../../mapping/checks";
import { ignoredIn } from "../../mapping/collations";
import { isComparable } from "../../mapping/usable-key";
import type { Entity, Field } from "../../model/types";
import { hasParts, isInteger, isText } from "../../schema/column-type";
import type { MikroContext } from "./context";
import type { HelperCall } from "./helper-calls";
import { isKeyless, storageOf } from "./storage";

export function primaryKeyCalls(entity: Entity, context: MikroContext): HelperCall[] {
  if (entity.parent) return [];
  const key = context.keyFields(entity);
  const { primaryKey, uniques, foreignKeys } = entity.table;
  const singleLinks: HelperCall = foreignKeys.length > 1 && ["single-links", "linkSingly"];
  const columnOrder: HelperCall = hasEarlyKey(entity, context) && [
    "column-order",
    "createInOrder",
    stringList(entity.table.columns.map(({ name }) => name)),
  ];
  if (isKeyless(entity, context.facts)) {
    const incomparable = key
      .filter((field) => !isComparable(field, context.facts) || isInexact(field, context))
      .map((field) => context.holderOf(entity, field));
    return [
      ["keyless", "withoutKey", incomparable.length > 0 && stringList(incomparable)],
      singleLinks,
      columnOrder,
    ];
  }
  const values = keyValues(entity, context);
  const hasBits = key.some(({ column }) => column.type.name === "bit");
  const isExotic = values.some(
    (type) =>
      type === "Date" || (/^(Uint8Array|unknown)$/.test(type) && (key.length > 1 || hasBits)),
  );
  const isOneNumber =
    key.length === 1 &&
    key.every(({ column: { type } }) => isInteger(type.kind) && !/zerofill|year/.test(type.native));
  const hasNewIds =
    context.profile.inserts === "withoutReturning" && key[0]?.column.generated !== undefined;
  const relations = context.family(entity).flatMap((member) => member.relations);
  const links = relations.filter(({ kind }) => kind === "manyToMany");
  const needsType = key.some((field) => isConverted(context.valueField(entity, field), context));
  const hasUnlikeEnds = links.some(({ target }) => {
    const [far, second] = keyValues(context.entity(target), context);
    return (
      (needsType && key.length === 1) || (!second && far !== "number" && String(values) !== far)
    );
  });
  const hasLargeNumeral = key.some((field) =>
    isSentAsBigint(context.valueField(entity, field), context),
  );
  const hasConvertedPart = needsType && key.length > 1;
  return [
    columnOrder,
    hasConvertedPart && ["key-parts", "convertKeyParts"],
    context.mayRepeatKey(entity.table) &&
      storageOf(entity) === "table" && ["repeated-keys", "refuseRepeatedKeys"],
    followsParent(entity, context) &&
      storageOf(entity) === "table" && ["moved-keys", "checkMovedKeys"],
    hasUnlikeEnds && context.version !== 7 && ["pivot-keys", "convertOwnKeys"],
    links.length > 0 &&
      (hasLargeNumeral ||
        hasConvertedPart ||
        (values.length > 1 && values.some((type) => type === "bigint" || type === "Date"))) && [
        "link-keys",
        "convertLinkKeys",
      ],
    [primaryKey, ...uniques].some((it) => it?.deferrable) && singleLinks,
    entity.table.hasTriggers === true &&
      storageOf(entity) === "table" && ["new-keys", "checkNewKeys"],
    hasNewIds && ["new-ids", "learnIds"],
    context.profile.hasZeroDates === true &&
      key.some(({ column }) => /^(date|timestamp)/.test(column.type.kind)) && [
        "zero-keys",
        "findZeroDates",
      ],
    !isExotic &&
      key.length === 1 &&
      (relations.length > 0 || foreignKeys.length > 0) &&
      key.some((field) => mayBeWord(context.valueField(entity, field), context)) && [
        "word-keys",
        "allowAnyWord",
      ],
    key.some(({ column }) => hasParts(column.type)) && ["whole-keys", "keepKeysWhole"],
    isExotic && ["exact-keys", "compareKeysExactly"],
    hasTwinKeys(entity, context) && ["twin-keys", "refuseTwinKeys"],
    context.profile.pagesByJson === true &&
      (!isOneNumber || context.hasQuestionMarks) &&
      relations.some((at) => at.collection) && ["mariadb-pages", "pageByKey"],
  ];
}

export function keyValues(entity: Entity, context: MikroContext): string[] {
  return context
    .keyFields(entity)
    .map((field) => context.value(context.valueField(entity, field)).type);
}

/** Whether a column of the key, which MikroORM creates first, needs another one before it. */
function hasEarlyKey(entity: Entity, context: MikroContext): boolean {
  if (!context.profile.computesInOrder || storageOf(entity) !== "table") return false;
  const key = context.keyFields(entity).map(({ column }) => column);
  return key.some((column, at) => {
    const expression = column.default?.kind === "expression" ? column.default : column.computed;
    const used = expression ? columnsIn(expression, entity.table, context.model.dialect) : [];
    // A constant counts too, since that of JSON or text is an expression to MySQL.
    return used.some((it) => (it.computed ?? it.default) && !key.slice(0, at + 1).includes(it));
  });
}

/** Whether ON UPDATE can change its primary key. A parent's own primary key is not edited. */
function followsParent(entity: Entity, context: MikroContext): boolean {
  const key = context.keyColumns(entity);
  return context.keyMappings(entity).some(({ relation }) => {
    const { foreignKey, columns, referencedColumns, target } = relation;
    const parentKey = context.keyColumns(context.entity(target));
    return (
      /^(cascade|set default)$/.test(foreignKey?.onUpdate ?? "") &&
      columns.some(
        (name, at) => key.includes(name) && !parentKey.includes(referencedColumns[at] ?? ""),
      )
    );
  });
}

/** Whether a program can give the key of a row in a spelling that MikroORM takes for another key. */
function hasTwinKeys(entity: Entity, context: MikroContext): boolean {
  if (storageOf(entity) !== "table") return false;
  const isChild = context.family(entity).some((member) => context.keyMappings(member).length > 0);
  const isLoose = (field: Field): boolean =>
    ignoredIn(context.valueField(entity, field).column, context).length > 0;
  return (
    keyValues(entity, context).includes("Date") ||
    (isChild && context.keyFields(entity).some(isLoose))
  );
}

/** Whether it can hold the name of a member that every object has. */
function mayBeWord(field: Field, context: MikroContext): boolean {
  const { kind, values, length = Infinity } = field.column.type;
  if (values) return values.some((label) => label in {});
  const isOpen = isText(kind) || context.value(field).type === "unknown";
  return isOpen && length >= "valueOf".length;
}

/** Whether the database would not find the field's value as JavaScript prints it. */
function isConverted(field: Field, context: MikroContext): boolean {
  const { kind } = field.column.type;
  if (kind === "real" || kind === "double") return context.profile.infinity === "text";
  return (kind === "decimal" || kind === "money") && context.needsNumerals(field);
}

/** Whether a value beyond 2^53 is a bigint on its way to the database. */
function isSentAsBigint(field: Field, context: MikroContext): boolean {
  const { kind, name, length = 1 } = field.column.type;
  if (context.value(field).type === "unknown") return context.engineHas("oneIntegerType");
  const isWide = /^(bigint|decimal|money)$/.test(kind) || (name === "bit" && length > 53);
  return isWide && context.needsNumerals(field);
}

function isInexact({ column }: Field, { profile }: MikroContext): boolean {
  return profile.roundsFloats === true && column.type.kind === "real";
}
