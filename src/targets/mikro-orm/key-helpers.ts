// The calls after a schema that keep its keys whole as rows are loaded and written.
import { flag, listOf, objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import { ignoredIn } from "../../mapping/collations";
import { sequenceOf } from "../../mapping/defaults";
import { mayDangle } from "../../mapping/relations";
import { isComparable } from "../../mapping/usable-key";
import type { Entity, Field } from "../../model/types";
import { isInteger, isText } from "../../schema/column-type";
import type { MikroContext } from "./context";
import type { EntityScope } from "./entity-scope";
import type { HelperCall } from "./helper-calls";
import type { KeyMapping } from "./key-mappings";
import { referencedKeySql } from "./key-lookups";
import { isKeyless, storageOf } from "./storage";

export function foreignKeyCalls(entity: Entity, scope: EntityScope): HelperCall[] {
  const { context } = scope;
  const mappings = context.keyMappings(entity);
  const hasLinks =
    context.hasPolymorphism && entity.relations.some(({ via }) => via === "polymorphic");
  const others = mappings.filter(
    ({ relation, columns }) => relation.columns.length > columns.length,
  );
  const referred = others.map(({ relation: { name, columns, referencedColumns } }) => {
    const pairs = columns.map((column, at) => stringList([column, referencedColumns[at] ?? ""]));
    return [name, listOf(pairs)] as const;
  });
  const spellings = mappings
    .filter((mapping) => mayDiffer(entity, mapping, context))
    .map((mapping) => [mapping.relation.name, spellingOptions(entity, mapping, scope)] as const);
  const hasBigints = mappings.some(({ relation }) => {
    const target = context.entity(relation.target);
    const values = keyValues(target, context);
    return values.length > 1 && values.includes("bigint");
  });
  const cascaded = mappings
    .filter(
      ({ isConstraint, relation }) => !isConstraint && relation.foreignKey?.onDelete === "cascade",
    )
    .map(({ relation }) => relation.name);
  const facts = objectLiteral({
    hasHeirs: flag(context.hasHeirs(entity.table)),
    cascaded: cascaded.length > 0 && stringList(cascaded),
  });
  const isPadded = entity.table.columns.some(
    ({ name, type }) =>
      /^bigint.* zerofill/.test(type.native) && mappings.some((at) => at.columns.includes(name)),
  );
  const hasKeyFields =
    hasLinks || others.length > 0 || mappings.some(({ form }) => form !== "column");
  return [
    mappings.length > 0 && ["relations", "trackKeys", facts !== "{}" && facts],
    mappings.some(({ relation }) => mayDangle(relation.foreignKey, context.facts)) && [
      "dangling-keys",
      "keepDanglingKeys",
    ],
    referred.length > 0 && ["other-keys", "referTo", objectLiteral(referred)],
    spellings.length > 0 && ["key-spellings", "lookUpKeys", objectLiteral(spellings)],
    hasKeyFields && ["key-fields", "syncKeyFields"],
    hasBigints && ["bigint-json", "spellBigints"],
    mutualTargets(entity, context).size > 1 && ["commit-order", "orderOnce"],
    isPadded && ["padded-keys", "unpadKeys"],
  ];
}

/** The other classes that this one refers to, and that refer back. */
function mutualTargets(entity: Entity, context: MikroContext): Set<string> {
  const targetsOf = (source: Entity): string[] =>
    context.keyMappings(source).map(({ relation }) => relation.target);
  const { className } = entity;
  return new Set(
    targetsOf(entity).filter(
      (name) => name !== className && targetsOf(context.entity(name)).includes(className),
    ),
  );
}

export function primaryKeyCalls(entity: Entity, context: MikroContext): HelperCall[] {
  if (entity.parent) return [];
  const key = context.keyFields(entity);
  if (isKeyless(entity, context.facts)) {
    const incomparable = key
      .filter((field) => !isComparable(field, context.facts) || isInexact(field, context))
      .map((field) => context.holderOf(entity, field));
    return [["keyless", "withoutKey", incomparable.length > 0 && stringList(incomparable)]];
  }
  const values = keyValues(entity, context);
  const hasBits = key.some(({ column }) => column.type.name === "bit");
  const isExotic = values.some(
    (type) => type === "Date" || (type === "Uint8Array" && (key.length > 1 || hasBits)),
  );
  const isOneNumber =
    key.length === 1 &&
    key.every(({ column: { type } }) => isInteger(type.kind) && !/zerofill|year/.test(type.native));
  const hasNewIds =
    context.profile.inserts === "withoutReturning" && key[0]?.column.generated !== undefined;
  const hasCollections = context
    .family(entity)
    .some(({ relations }) => relations.some((at) => at.collection));
  const hasLinks = context
    .family(entity)
    .some(({ relations }) => relations.some(({ kind }) => kind === "manyToMany"));
  const hasUnlikeEnds = context
    .family(entity)
    .flatMap(({ relations }) => relations)
    .some((relation) => {
      if (relation.kind !== "manyToMany") return false;
      const [far, second] = keyValues(context.entity(relation.target), context);
      return !second && far !== "number" && String(values) !== far;
    });
  return [
    hasUnlikeEnds && context.version !== 7 && ["pivot-keys", "convertOwnKeys"],
    hasLinks &&
      values.length > 1 &&
      values.some((type) => type === "bigint" || type === "Date") && [
        "link-keys",
        "convertLinkKeys",
      ],
    hasNewIds && ["new-ids", "learnIds"],
    context.profile.hasZeroDates === true &&
      key.some(({ column }) => /^(date|timestamp)/.test(column.type.kind)) && [
        "zero-keys",
        "findZeroDates",
      ],
    isExotic && ["exact-keys", "compareKeysExactly"],
    context.profile.pagesByJson === true &&
      (!isOneNumber || context.hasQuestionMarks) &&
      hasCollections && ["mariadb-pages", "pageByKey"],
  ];
}

/** Whether MikroORM would fail to learn what the database gives a new row. */
export function hasUnlearntDefaults(entity: Entity, context: MikroContext): boolean {
  const { inserts } = context.profile;
  if (!inserts || storageOf(entity) !== "table" || isKeyless(entity, context.facts)) return false;
  const key = context.keyFields(entity);
  const isNumbered = ({ column }: Field): boolean =>
    column.generated !== undefined || sequenceOf(column) !== undefined;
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

function keyValues(entity: Entity, context: MikroContext): string[] {
  return context
    .keyFields(entity)
    .map((field) => context.value(context.valueField(entity, field)).type);
}

function isInexact({ column }: Field, { profile }: MikroContext): boolean {
  return profile.roundsFloats === true && column.type.kind === "real";
}

/** Whether a key may reach MikroORM in another spelling than the row that it refers to has. */
function mayDiffer(
  entity: Entity,
  { relation, columns }: KeyMapping,
  context: MikroContext,
): boolean {
  const target = context.entity(relation.target);
  const key = context.keyFields(target);
  return columns.some((name, at) => {
    const [own, field] = [entity.table.columns.find((column) => column.name === name), key[at]];
    if (!own || !field) return false;
    const referenced = context.valueField(target, field).column;
    if ([own, referenced].some((column) => ignoredIn(column, context).length > 0)) return true;
    const [one, other] = [own.type, referenced.type];
    if (isText(one.kind) && isText(other.kind)) return false;
    // Only a bigint arrives as text, which is then read as one.
    if (isInteger(one.kind) && isInteger(other.kind))
      return one.kind === "bigint" && other.kind !== "bigint";
    if (one.kind !== other.kind) return true;
    return one.kind === "decimal" && (one.scale === undefined || one.scale !== other.scale);
  });
}

function spellingOptions(entity: Entity, mapping: KeyMapping, scope: EntityScope): string {
  const { context } = scope;
  const key = context.keyFields(context.entity(mapping.relation.target));
  const formulas = key.map((field) =>
    scope.formula(referencedKeySql(mapping.relation, field, context)),
  );
  const getter = entity.fields.find(
    (field) =>
      context.carrierOf(entity, field) === mapping &&
      isText(field.column.type.kind) &&
      context.value(context.valueField(entity, field)).type === "string",
  );
  return objectLiteral({
    key: listOf(formulas),
    getter: getter && stringLiteral(getter.name),
    column: getter && stringLiteral(getter.column.name),
  });
}
