import { listOf, stringLiteral, unionOf } from "../../emit/literals";
import type { Property, Statement } from "../../emit/statements";
import { valueCode } from "../../mapping/defaults";
import { classHeading, spaced } from "../../mapping/files/class-parts";
import { decoratorStructures } from "../../mapping/files/user-code";
import { inherits } from "../../mapping/hierarchy";
import type { Field, Identity } from "../../model/types";
import type { EntityMembers } from "./entity-members";
import type { EntityScope } from "./entity-scope";
import { fieldType } from "./field-members";
import type { Member } from "./members";
import { storageOf } from "./storage";

/** `family` is the members of the class and of all its subclasses. */
export function entityClass(
  members: EntityMembers,
  family: readonly EntityMembers[],
  scope: EntityScope,
): Statement {
  const { entity, context } = members;
  const parent = context.parentOf(entity);
  const base = parent
    ? scope.classOf(parent.className, "value")
    : entity.baseClass && scope.reference(entity.baseClass);
  const declared = [members.fields, members.relations].map((group) =>
    group.map((member) => member.declaration(scope)),
  );
  const [fields = [], relations = []] = declared.map((group) =>
    group.flatMap((member) => ("property" in member ? member.property : [])),
  );
  const groups = [
    parent ? [] : typeHints(members, family, scope),
    [...identityProperties(members, scope), ...fields],
    relations,
  ];
  return {
    class: {
      extends: base,
      ...classHeading(entity, scope),
      decorators: decoratorStructures(entity.decorators, scope),
      properties: spaced(groups),
      getAccessors: declared.flat().flatMap((member) => ("getter" in member ? member.getter : [])),
    },
  };
}

/** What MikroORM's types cannot work out from the properties. A subclass cannot widen these. */
function typeHints(
  { entity, key }: EntityMembers,
  family: readonly EntityMembers[],
  scope: EntityScope,
): Property[] {
  const hint = (symbol: string, type: string): Property => ({
    name: `[${scope.core(symbol)}]`,
    type,
    hasDeclareKeyword: true,
    hasQuestionToken: true,
  });
  const names = key.map(stringLiteral);
  const isUsualKey = key.length === 0 || (key.length === 1 && key[0] === "id");
  const optional = storageOf(entity) === "table" ? family.flatMap(optionalMembers) : [];
  const optionalNames = [...new Set(optional.map(({ name }) => stringLiteral(name)))];
  return [
    ...(isUsualKey
      ? []
      : [hint("PrimaryKeyProp", names.length > 1 ? listOf(names) : names.join(""))]),
    ...(optional.length > 0 ? [hint("OptionalProps", unionOf(optionalNames))] : []),
  ];
}

function optionalMembers({ entity, context, fields, relations }: EntityMembers): Member[] {
  // MikroORM sees for itself that a type has `null`, but not in `unknown`.
  const showsNull = (field: Field): boolean =>
    field.nullable && context.value(context.valueField(entity, field)).type !== "unknown";
  const nullable = new Set(
    [
      ...entity.fields.filter(showsNull),
      ...entity.relations.filter((relation) => "required" in relation && !relation.required),
    ].map(({ name }) => name),
  );
  return [...fields, ...relations].filter(
    ({ name, isOptional }) => isOptional && !nullable.has(name),
  );
}

/** A subclass starts with its own value of each inherited discriminator. */
function identityProperties({ entity, context }: EntityMembers, scope: EntityScope): Property[] {
  const isInherited = ({ field }: Identity): boolean => field !== entity.discriminator;
  return entity.identities.filter(isInherited).flatMap((identity) => {
    const { field: name, value } = identity;
    const field = context.field(entity, name);
    const initializer = valueCode(value, context.value(field).type);
    if (initializer === undefined || inherits(entity, identity, context)) return [];
    // A literal type narrows a union of subclasses, but would leave this class's own no choice.
    const isReplaced = context
      .family(entity)
      .some(({ identities }) =>
        identities.some((other) => other.field === name && other.value !== value),
      );
    const type = isReplaced ? fieldType(entity, field, scope) : undefined;
    return { name, type, initializer, isReadonly: true, hasOverrideKeyword: true };
  });
}
