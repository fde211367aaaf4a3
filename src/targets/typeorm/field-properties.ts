import {
  docsOf,
  listOf,
  objectLiteral,
  optionalText,
  stringLiteral,
  valueLiteral,
} from "../../emit/literals";
import type { Property, Statement } from "../../emit/statements";
import { transientProperty, transientType } from "../../mapping/files/class-parts";
import { decoratorStructures } from "../../mapping/files/user-code";
import { isReadonlyField } from "../../mapping/hierarchy";
import type { Field, FieldBehavior } from "../../model/types";
import type { ClassFile } from "./class-references";
import type { SupportFile } from "./context";
import { columnDecorators } from "./column-decorators";
import { bitTransformer } from "./quirks/bit-keys";
import { geometricTransformer } from "./quirks/geometric-values";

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
    const type = context.fieldType(field, ormType, scope);
    if (property !== field.name) members.aliases.push({ field, property, type });
    if (entity.parent && isHoisted(field)) continue;
    if (type === "unknown") context.warnOfUnknownType(entity, field, "TypeORM's");

    const conversion = declareConversion(field, members.constants, file);
    const transformer = transformerOf(field, type, conversion, file);
    const initializer = initialValue(field, type, conversion, file);
    members.properties.push({
      name: property,
      type,
      isReadonly: isReadonlyField(field, entity),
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
    const type = transientType(field, scope);
    const conversion = field.initial && declareConversion(field, members.constants, file);
    const initial = initialValue(field, type, conversion, file);
    members.properties.push(transientProperty(field, initial, scope));
  }
  return members;
}

function transformerOf(
  field: Field,
  type: string,
  conversion: string | undefined,
  file: ClassFile,
): string | undefined {
  const { kind, dimensions } = field.column.type;
  if (kind === "decimal" && dimensions && !conversion && type.startsWith("string["))
    return file.scope.value(file.context.support.module("postgres-arrays"), "decimalTexts");
  const last = storageTransformer(field, file) ?? bitTransformer(field, file);
  if (!last) return conversion ?? geometricTransformer(field, type, file);
  return conversion ? listOf([conversion, last]) : last;
}

/** For the forms that SQLite leaves to the application. */
function storageTransformer({ column }: Field, { scope, context }: ClassFile): string | undefined {
  const { epoch, words } = column.type;
  const call = (file: SupportFile, name: string, args: readonly string[]): string =>
    `${scope.value(context.support.module(file), name)}(${args.map(stringLiteral).join(", ")})`;
  if (epoch) return call("sqlite-dates", "countedIn", [epoch]);
  return words && call("sqlite-booleans", "inWords", words.split("/"));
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
  const initializer = `${scope.value(context.support.module("values"), "conversion")}(${label}, ${rules})`;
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
