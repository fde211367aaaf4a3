// The relations that hold a key.
import {
  docsOf,
  objectLiteral,
  stringList,
  stringLiteral,
  unionOf,
  type Options,
} from "../../emit/literals";
import type { Property } from "../../emit/statements";
import { targetsOf } from "../../model/lookup";
import type { PolymorphicRelation } from "../../model/types";
import { expectFound } from "../../support/collections";
import { columnOptions, spellType } from "./column-options";
import type { EntityScope, VersionedOptions } from "./entity-scope";
import { placeOf } from "./field-members";
import { constraintOptions, needsIndex } from "./foreign-keys";
import { referencedKeySql } from "./key-lookups";
import type { KeyMapping } from "./key-mappings";
import type { Member, Owner } from "./members";
import { isKeyless, storageOf } from "./storage";

export function keyMember(mapping: KeyMapping, owner: Owner): Member {
  const { entity, context } = owner;
  const { relation, form, columns } = mapping;
  const fields = entity.fields.filter(({ column }) => columns.includes(column.name));
  const isRequired =
    form === "derived" ? relation.required : fields.every((field) => !field.nullable);
  const isHidden = entity.hiddenRelations.includes(relation);
  const note = `MikroORM needs this side for ${relation.target}.${relation.inverse}.`;
  return {
    name: relation.name,
    isOptional: form === "derived" || fields.every(({ insert }) => insert !== "required"),
    declaration: (scope) => ({
      property: {
        ...toOne(relation.name, scope.classOf(relation.target, "type"), isRequired),
        isReadonly:
          form === "derived" ||
          storageOf(entity) === "query" ||
          fields.some((field) => field.readonly),
        docs: docsOf(isHidden ? note : undefined),
      },
    }),
    options(scope) {
      const isOneToOne = relation.kind === "oneToOne";
      const { both, ...versions } = formOptions(mapping, isRequired, owner, scope);
      const { foreignKey } = relation;
      const { dialect } = context.model;
      const constraint = mapping.isConstraint ? foreignKey : undefined;
      const isStored = storageOf(entity) === "table";
      const isIndexed = constraint !== undefined && needsIndex(constraint, entity.table, context);
      return scope.options({
        ...versions,
        both: {
          kind: isOneToOne ? '"1:1"' : '"m:1"',
          entity: `() => ${scope.classOf(relation.target, "value")}`,
          owner: isOneToOne && "true",
          ...both,
          ...(constraint && constraintOptions(constraint, dialect)),
          createForeignKeyConstraint: !constraint && isStored && form !== "derived" && "false",
          // The entity lists its indexes itself.
          unique: isOneToOne && "false",
          index: !isOneToOne && !isIndexed && context.profile.indexesRelations && "false",
          // Equal rows cannot be told from those that a join repeats.
          strategy: isKeyless(context.root(entity), context.facts) && '"select-in"',
          hidden: isHidden && "true",
        },
      });
    },
  };
}

export function toOne(name: string, type: string, isRequired: boolean): Property {
  return {
    name,
    type: isRequired ? type : `${type} | null`,
    hasDeclareKeyword: true,
    hasQuestionToken: !isRequired,
  };
}

function formOptions(
  mapping: KeyMapping,
  isRequired: boolean,
  owner: Owner,
  scope: EntityScope,
): VersionedOptions {
  const { entity, context, sharedColumns } = owner;
  const { form, columns } = mapping;
  const nullable = !isRequired && "true";
  if (form === "derived") return { both: { ...derivedOptions(mapping, scope), nullable } };
  if (form === "shared") {
    return {
      both: { fieldNames: stringList(columns), ownColumns: ownColumns(mapping, owner), nullable },
    };
  }

  const found = entity.fields.find(({ column }) => column.name === columns[0]);
  const field = expectFound(found, "a key's field");
  const fieldName = stringLiteral(field.column.name);
  const place = placeOf(field, owner);
  if (storageOf(entity) !== "table")
    return { both: { fieldName, primary: place.key && "true", nullable } };
  const { type } = context.valueField(entity, field).column;
  const target = context.entity(mapping.relation.target);
  const key = context.keyFields(target)[0]?.column;
  const isImplied =
    key?.type.native === type.native &&
    !sharedColumns.has(field.column.name) &&
    !context.profile.retypesRelations;
  const impliedType = isImplied && key ? spellType(key.type, context) : undefined;
  const options = columnOptions(field, { ...place, impliedType, isRelation: true }, context);
  // The column has no default to declare, but without one MikroORM would demand a value.
  const hasDomainDefault = field.default !== undefined && field.column.default === undefined;
  const lenient = hasDomainDefault && { defaultRaw: '"null"' };
  return { ...options, both: { fieldName, ...options.both, ...lenient } };
}

/** The columns that clearing or changing the relation may write, if those are not all of them. */
function ownColumns(mapping: KeyMapping, { entity, context }: Owner): string | false {
  const others = context
    .keyMappings(entity)
    .filter((other) => other !== mapping && other.form !== "derived");
  const taken = new Set([
    // Columns that only stand in for a key may change.
    ...(isKeyless(context.root(entity), context.facts) ? [] : context.keyColumns(entity)),
    ...others.flatMap(({ columns }) => columns),
  ]);
  const own = entity.fields
    .filter(({ nullable }) => nullable || mapping.relation.required)
    .map(({ column }) => column.name)
    .filter((name) => mapping.columns.includes(name) && !taken.has(name));
  return own.length < mapping.columns.length && stringList(own);
}

/** A formula gives the target's primary key, which is all that MikroORM finds an entity by. */
function derivedOptions({ relation, columns }: KeyMapping, scope: EntityScope): Options {
  const { context } = scope;
  const [direct] = columns;
  if (direct !== undefined) return { fieldName: stringLiteral(direct), persist: "false" };
  const part = expectFound(context.keyFields(context.entity(relation.target))[0], "a key's field");
  return {
    fieldName: stringLiteral(`${relation.name}__key`),
    formula: scope.formula(referencedKeySql(relation, part, context)),
  };
}

export function polymorphicMember(relation: PolymorphicRelation): Member {
  const classes = (scope: EntityScope, use: "type" | "value"): string[] =>
    targetsOf(relation).map((name) => scope.classOf(name, use));
  return {
    name: relation.name,
    declaration: (scope) => ({
      property: toOne(relation.name, unionOf(classes(scope, "type")), relation.required),
    }),
    options: (scope) =>
      objectLiteral({
        kind: relation.kind === "oneToOne" ? '"1:1"' : '"m:1"',
        entity: `() => [${classes(scope, "value").join(", ")}]`,
        owner: relation.kind === "oneToOne" && "true",
        fieldNames: stringList([relation.typeColumn, ...relation.columns]),
        discriminatorMap: objectLiteral(
          relation.targets.map(({ value, target }) => [value, stringLiteral(target)] as const),
        ),
        nullable: !relation.required && "true",
        // After a join, MikroORM takes the link for changed and writes it again.
        strategy: '"select-in"',
        [relation.kind === "oneToOne" ? "unique" : "index"]: "false",
      }),
  };
}
