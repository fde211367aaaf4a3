// The calls after a schema that keep its foreign keys whole as rows are loaded and written.
import { flag, listOf, objectLiteral, stringList, stringLiteral } from "../../emit/literals";
import { foreignCollations } from "../../mapping/collations";
import { mayDangle } from "../../mapping/relations";
import type { Entity } from "../../model/types";
import { isText } from "../../schema/column-type";
import type { Table } from "../../schema/types";
import type { MikroContext } from "./context";
import { mayBeMisordered, urgentKeys } from "./cycles";
import type { EntityScope } from "./entity-scope";
import type { HelperCall } from "./helper-calls";
import type { KeyMapping } from "./key-mappings";
import { isPaddedDecimal, mayDiffer, referencedKeySql } from "./key-lookups";
import { keyValues } from "./primary-key-calls";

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
  const collations = comparisons(entity.table, context)
    .filter(([column]) => mappings.some(({ relation }) => relation.columns.includes(column)))
    .map((pair) => stringList(pair));
  const urgent = urgentKeys(entity, context).map(({ name }) => name);
  return [
    mappings.length > 0 && ["relations", "trackKeys", facts !== "{}" && facts],
    mappings.some(({ relation }) => mayDangle(relation.foreignKey, context.facts)) && [
      "dangling-keys",
      "keepDanglingKeys",
    ],
    referred.length > 0 && ["other-keys", "referTo", objectLiteral(referred)],
    spellings.length > 0 && ["key-spellings", "lookUpKeys", objectLiteral(spellings)],
    collations.length > 0 && ["key-collations", "collateKeys", listOf(collations)],
    hasKeyFields && ["key-fields", "syncKeyFields"],
    hasBigints && ["bigint-json", "spellBigints"],
    urgent.length === 0 && mayBeMisordered(entity, context) && ["commit-order", "mendOrder"],
    urgent.length > 0 && ["commit-order", "insertTargetsFirst", stringList(urgent)],
    isPadded && ["padded-keys", "unpadKeys"],
  ];
}

/** The columns that a query would compare otherwise than their key does, each with the SQL to follow it. */
function comparisons(table: Table, context: MikroContext): [column: string, sql: string][] {
  const kindOf = (owner: Table | undefined, name: string | undefined): string | undefined =>
    owner?.columns.find((column) => column.name === name && !column.type.dimensions)?.type.kind;
  const { paddingCast } = context.profile;
  if (paddingCast)
    return table.foreignKeys.flatMap(({ columns, references, referencedColumns }) =>
      columns
        .filter((name) => /^(varchar|text)$/.test(kindOf(table, name) ?? ""))
        .filter(
          (name) =>
            kindOf(context.tableNamed(references), referencedColumns[columns.indexOf(name)]) ===
            "char",
        )
        .map((name): [string, string] => [name, paddingCast]),
    );
  return foreignCollations(table, context).map(([column, collation]) => [
    column,
    `collate ${context.facts.quoteName(collation)}`,
  ]);
}

function spellingOptions(entity: Entity, mapping: KeyMapping, scope: EntityScope): string {
  const { context } = scope;
  const key = context.keyFields(context.entity(mapping.relation.target));
  const formulas = key.map((field, at) => {
    const own = entity.table.columns.find(({ name }) => name === mapping.columns[at]);
    const { native } = field.column.type;
    // The drivers differ in what they make of leading zeros, but each treats both columns alike.
    return own && isPaddedDecimal(field) && own.type.native === native
      ? scope.formula(["", `.${context.facts.quoteName(own.name)}`])
      : scope.formula(referencedKeySql(mapping.relation, field, context));
  });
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
