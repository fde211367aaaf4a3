import type { Entity, Field, Relation } from "../../model/types";
import type { ShapedModel } from "../../pipeline/shape-model";
import { storedType } from "../../schema/column-type";
import type { QualifiedName } from "../../schema/types";

/** Scripts depend on this shape, so it is spelled out and does not follow the Model's. */
export function modelAsJson({ model, warnings }: ShapedModel): string {
  const described = {
    dialect: model.dialect,
    entities: model.entities.map(describeEntity),
    joinTables: model.joinTables.map(({ table }) => describeTable(table)),
    omittedTables: model.omittedTables.map(describeTable),
    enums: model.enums.map(({ typeName, schema, name, values }) => ({
      typeName,
      schema,
      name,
      values,
    })),
    warnings,
  };
  return JSON.stringify(described, undefined, 2);
}

function describeTable({ schema, name }: QualifiedName): object {
  return { schema, table: name };
}

function describeEntity(entity: Entity): object {
  const { className, table, parent } = entity;
  return {
    className,
    ...describeTable(table),
    kind: table.kind,
    module: entity.module,
    reason: entity.reason,
    comment: entity.comment,
    primaryKey: entity.primaryKey,
    parent: parent && {
      className: parent.className,
      strategy: parent.strategy,
      inferred: parent.inferred,
    },
    discriminator: entity.discriminator,
    identities: parent && entity.identities,
    fields: entity.fields.map(describeField),
    transients: entity.transients.map(({ name, nullable }) => ({ name, nullable })),
    relations: entity.relations.map(describeRelation),
  };
}

function describeField(field: Field): object {
  return {
    name: field.name,
    column: field.column.name,
    nullable: field.nullable,
    type: storedType(field.column.type),
    domain: field.column.type.domain,
    values: field.values,
    default: field.default,
    insert: field.insert,
    comment: field.comment,
    reason: field.reason,
  };
}

function describeRelation(relation: Relation): object {
  const { name, kind, target, inverse, columns, referencedColumns, via, origin, reason } = relation;
  return {
    name,
    kind,
    target,
    inverse,
    columns,
    referencedColumns,
    required: "required" in relation ? relation.required : undefined,
    ownsMembers: via === "inverse" ? relation.ownsMembers : undefined,
    passiveDeletes: via === "inverse" ? relation.passiveDeletes : undefined,
    joinTable: via === "joinTable" ? describeTable(relation.joinTable) : undefined,
    via,
    origin,
    reason,
  };
}
