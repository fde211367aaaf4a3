import { docsOf, flag, stringLiteral } from "../../emit/literals";
import type { Property } from "../../emit/statements";
import { valueCode } from "../../mapping/defaults";
import { transientProperty } from "../../mapping/files/class-parts";
import { decoratorStructures } from "../../mapping/files/user-code";
import { isReadonlyField } from "../../mapping/hierarchy";
import type { Entity, Field, TransientField } from "../../model/types";
import { columnOptions, fieldNameOption, impliedTypeOf, type ColumnPlace } from "./column-options";
import { declaredInitial, initialValue } from "./defaults";
import type { EntityScope, VersionedOptions } from "./entity-scope";
import { typeOptions } from "./field-types";
import type { KeyMapping } from "./key-mappings";
import type { Member, Owner } from "./members";
import { initialIsNoDefault } from "./quirks/initial-values";
import { storageOf } from "./storage";

export function fieldType(entity: Entity, field: Field, scope: EntityScope): string {
  const source = scope.context.valueField(entity, field);
  // MikroORM's types leave out a property that can have no value, as an enum without labels has none.
  const values = source.values?.length === 0 ? undefined : source.values;
  return scope.context.typeOf({ ...source, values, nullable: field.nullable }, scope);
}

export function fieldMember(field: Field, owner: Owner): Member {
  const { entity, context } = owner;
  const carrier = context.carrierOf(entity, field);
  if (carrier) return keyReader(field, carrier, owner);
  const isDiscriminator = field.name === entity.discriminator;
  const isFilled = owner.filledFields.has(field.name);
  return {
    name: field.name,
    isOptional:
      field.insert !== "required" || field.initial !== undefined || isFilled || isDiscriminator,
    declaration(scope) {
      const identity = entity.identities.find((candidate) => candidate.field === field.name);
      const initializer = identity
        ? valueCode(identity.value, context.value(field).type)
        : isDiscriminator
          ? undefined
          : initialValue(field, scope);
      const decorators = decoratorStructures(field.decorators, scope);
      return {
        property: {
          name: field.name,
          type: fieldType(entity, field, scope),
          // MikroORM does not track the objects of a virtual entity, so nothing could refuse an edit.
          isReadonly: isReadonlyField(field, entity) || context.keyColumns(entity).length === 0,
          docs: docsOf(field.comment),
          decorators,
          ...formOf(initializer, decorators.length > 0),
        },
      };
    },
    options: (scope) => scope.options(fieldOptions(field, owner, scope)),
  };
}

/** A real field would hide the accessors that MikroORM defines, but a decorator needs one. */
function formOf(initializer: string | undefined, isDecorated: boolean): Partial<Property> {
  if (initializer !== undefined) return { initializer };
  return isDecorated ? { hasExclamationToken: true } : { hasDeclareKeyword: true };
}

export function placeOf(field: Field, { entity, context }: Owner): Omit<ColumnPlace, "isRelation"> {
  const key = entity.parent ? [] : context.keyColumns(entity);
  const part = key.length === 1 ? "whole" : "part";
  return { table: entity.table, key: key.includes(field.column.name) ? part : undefined };
}

export function fieldOptions(field: Field, owner: Owner, scope: EntityScope): VersionedOptions {
  const { entity, context, sharedColumns } = owner;
  const { name, column } = field;
  const start = {
    ...typeOptions(field, `${entity.className}.${name}`, scope),
    fieldName: fieldNameOption(name, column.name),
  };
  const place = placeOf(field, owner);
  if (storageOf(entity) !== "table") {
    const isArray = column.type.dimensions !== undefined;
    const columnType = isArray && stringLiteral(`${column.type.native}[]`);
    const [primary, nullable] = [place.key && "true", flag(field.nullable)];
    return { both: { ...start, columnType, primary, nullable } };
  }

  const impliedType = sharedColumns.has(column.name)
    ? undefined
    : impliedTypeOf(field, context.profile);
  const options = columnOptions(field, { impliedType, isRelation: false, ...place }, context);
  const { both } = options;
  const isDiscriminator = name === entity.discriminator;
  return {
    ...options,
    // Runs for every column, and is several times faster than a literal with spreads.
    both: Object.assign(
      {},
      start,
      both,
      initialIsNoDefault(field, isDiscriminator, both),
      // It would otherwise index a discriminator, and make it an enum.
      isDiscriminator && { items: both.items || "[]", index: "false" },
      { onCreate: derivedValue(field, owner, scope) },
      // It takes a field that starts with JSON's null for a nullable one.
      !both.nullable &&
        context.value(field).type === "json" &&
        initialValue(field, scope) === "null" && { nullable: "false" },
      // It selects no other property that it does not save.
      column.generated === "system" && { formula: columnFormula(field, scope) },
    ),
  };
}

function columnFormula({ column }: Field, scope: EntityScope): string {
  return scope.formula(["", `.${scope.context.facts.quoteName(column.name)}`]);
}

/** A new entity takes a key that only a field has from its relation. */
function derivedValue(
  field: Field,
  { entity, context }: Owner,
  scope: EntityScope,
): string | undefined {
  const mapping = context
    .keyMappings(entity)
    .find(({ form, relation }) => form === "derived" && relation.fields.includes(field.name));
  if (!mapping || field.name === entity.discriminator || field.column.generated) return undefined;
  const { name, fields, referencedFields, target } = mapping.relation;
  const referenced = referencedFields[fields.indexOf(field.name)] ?? "";
  const far = context
    .lineage(context.entity(target))
    .flatMap((parent) => parent.fields)
    .find((it) => it.name === referenced);
  const isDate = (end: Field): boolean => context.value(end).type === "Date";
  if (far && isDate(far) !== isDate(field)) {
    const names = [field.name, name, referenced].map(stringLiteral).join(", ");
    return `${scope.runtime("other-keys", "fromParent")}(${names})`;
  }
  return `(entity) => entity.${name}?.${referenced} ?? entity.${field.name}`;
}

/** A getter is never out of step with the relation, however that was loaded or changed. */
function keyReader(field: Field, { relation }: KeyMapping, { entity, context }: Owner): Member {
  const [key] = context.keyFields(context.entity(relation.target));
  const value = `this.${relation.name}?.${key?.name}`;
  return {
    name: field.name,
    isOptional: true,
    // MikroORM looks columns up among the properties first, and a query needs no property for one.
    isUnmapped: field.name === field.column.name,
    declaration: (scope) => ({
      getter: {
        name: field.name,
        returnType: fieldType(entity, field, scope),
        docs: docsOf(field.comment),
        decorators: decoratorStructures(field.decorators, scope),
        statements: [
          `return ${value}${field.nullable ? " ?? null" : key?.nullable ? " as never" : ""};`,
        ],
      },
    }),
    options: (scope) =>
      scope.options({
        both: {
          ...typeOptions(context.valueField(entity, field), field.name, scope),
          fieldName: fieldNameOption(field.name, field.column.name),
          formula: columnFormula(field, scope),
          lazy: "true",
          getter: "true",
        },
      }),
  };
}

export function transientMember(field: TransientField): Member {
  return {
    name: field.name,
    isOptional: true,
    declaration: (scope) => ({
      property: transientProperty(field, declaredInitial(field, scope), scope),
    }),
    options: () => '{ type: "unknown", persist: false, hidden: true }',
  };
}
