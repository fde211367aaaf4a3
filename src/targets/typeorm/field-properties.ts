import type { OptionalKind, PropertyDeclarationStructure } from "ts-morph";
import { docsOf, objectLiteral, stringLiteral, valueLiteral } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import { decoratorStructures } from "../../emit/user-code";
import { orNull } from "../../emit/value-types";
import type { Field, FieldBehavior } from "../../model/types";
import { quoted } from "../../support/problems";
import type { ClassFile } from "./class-references";
import { columnDecorators } from "./column-decorators";
import { optionalText } from "./decorator";
import { fieldType } from "./value-type";

export type Property = OptionalKind<PropertyDeclarationStructure>;

export interface FieldMembers {
  readonly properties: Property[];
  /** What must be declared before the class. */
  readonly constants: Statement[];
  /** Fields that TypeORM knows by another property. */
  readonly aliases: { readonly field: Field; readonly property: string; readonly type: string }[];
}

export function fieldMembers(file: ClassFile): FieldMembers {
  const { entity, scope, context } = file;
  const table = context.tableOf(entity);
  const members: FieldMembers = { properties: [], constants: [], aliases: [] };
  const isHoisted = ({ column }: Field): boolean =>
    table.hoisted.some((field) => field.column.name === column.name);

  for (const field of entity.parent ? entity.fields : [...entity.fields, ...table.hoisted]) {
    const { property, type: ormType } = table.column(field.column.name);
    const type = fieldType(field, ormType, scope, context);
    if (property !== field.name) members.aliases.push({ field, property, type });
    if (entity.parent && isHoisted(field)) continue;
    if (type === "unknown") warnOfUnknown(field, file);

    const conversion = declareConversion(field, members.constants, file);
    const isGeometric = /^\{ x:/.test(type) && !field.column.type.dimensions;
    const transformer =
      conversion ?? (isGeometric ? context.support.value(scope, "geometricText") : undefined);
    const initializer = initialValue(field, type, conversion, file);
    members.properties.push({
      name: property,
      type,
      isReadonly: field.readonly || field.insert === "never" || field.name === entity.discriminator,
      docs: docsOf(field.comment),
      decorators: [
        ...columnDecorators(field, transformer, file),
        ...decoratorStructures(field.decorators, scope),
      ],
      initializer,
      hasExclamationToken: initializer === undefined,
    });
  }

  for (const field of entity.transients) {
    const type = orNull(scope.typeReference(field.customType), field.nullable);
    const conversion = field.initial && declareConversion(field, members.constants, file);
    const initializer =
      initialValue(field, type, conversion, file) ?? (field.nullable ? "null" : undefined);
    members.properties.push({
      name: field.name,
      type,
      isReadonly: field.readonly,
      docs: docsOf(field.comment),
      decorators: decoratorStructures(field.decorators, scope),
      initializer,
      hasQuestionToken: initializer === undefined,
    });
  }
  return members;
}

function warnOfUnknown(
  { name, column }: Field,
  { entity: { className }, context }: ClassFile,
): void {
  const { native } = column.type;
  const cause =
    native === "" ? "its column has no type" : `TypeORM's value for ${quoted(native)} is not known`;
  context.warn(
    "unknown-type",
    `${className}.${name} is typed unknown: ${cause}. To give it a type, set models.${className}.fields[${quoted(column.name)}].type.`,
  );
}

function declareConversion(
  field: FieldBehavior | Field,
  constants: Statement[],
  { entity, scope, context }: ClassFile,
): string | undefined {
  const { validate, serialize, description } = field;
  if (!validate && !serialize) return undefined;
  const rules = objectLiteral({
    validate: validate && scope.reference(validate),
    serialize: serialize && scope.reference(serialize),
    description: optionalText(description),
    each: "column" in field && field.customElements && field.column.type.dimensions?.toString(),
  });
  const label = stringLiteral(`${entity.className}.${field.name}`);
  const name = scope.declare(`${field.name}Conversion`);
  const initializer = `${context.support.value(scope, "conversion")}(${label}, ${rules})`;
  constants.push({ const: { name, initializer } });
  return name;
}

/** A column's own default is left to the database, and TypeORM reads it back after an insert. */
function initialValue(
  field: FieldBehavior | Field,
  type: string,
  conversion: string | undefined,
  { scope }: ClassFile,
): string | undefined {
  const { initial } = field;
  if (!initial) return undefined;
  if ("factory" in initial) return `${scope.reference(initial.factory)}()`;
  const { value } = initial;
  const isPerElement = "column" in field && field.customElements && field.column.type.dimensions;
  if (value === null) return "null";
  if (conversion && field.validate && !isPerElement)
    return `${conversion}.from(${valueLiteral(value)})`;
  if (typeof value === "object") return valueLiteral(value);
  switch (type.replace(" | null", "")) {
    case "Date":
      return `new Date(${valueLiteral(value)})`;
    case "string":
      return stringLiteral(String(value));
    case "number":
      return String(Number(value));
    default:
      return valueLiteral(value);
  }
}
