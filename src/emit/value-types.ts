// The parts of a field's type that are the same in every target.
import type { Field, Model } from "../model/types";
import { isInteger } from "../schema/column-type";
import type { IndexExport } from "./index-modules";
import { arrayTypeOf, docsOf, stringLiteral, unionOf } from "./literals";
import type { ModuleScope } from "./module-scope";
import type { TargetFile } from "./statements";

export const enumsModule = "./enums";

/** `enums.ts`: a union for each named enum. */
export function enumsFile({ enums }: Model): TargetFile[] {
  if (enums.length === 0) return [];
  const statements = enums.map(({ typeName, values, comment }) => ({
    type: {
      name: typeName,
      isExported: true,
      type: unionOf(values.map(stringLiteral)),
      docs: docsOf(comment),
    },
  }));
  return [{ path: "enums.ts", statements }];
}

export function enumExports({ enums }: Model): IndexExport[] {
  return enums.map(({ typeName }) => ({ from: enumsModule, name: typeName, isType: true }));
}

/** A field's allowed values as code, if an enum, set or check lists them. */
export function valueLiterals({ values, column }: Field): readonly string[] | undefined {
  return isInteger(column.type.kind) ? values : values?.map(stringLiteral);
}

/** The type of one of those values. `enums` is the module that declares the named enums. */
export function literalUnion(
  field: Field,
  scope: ModuleScope,
  enums = enumsModule,
): string | undefined {
  if (field.enumName) return scope.type(enums, field.enumName);
  const literals = valueLiterals(field);
  return literals && unionOf(literals);
}

/** The user's type for a field, without `null`. */
export function customTypeOf(field: Field, scope: ModuleScope): string | undefined {
  const type = field.customType && scope.typeReference(field.customType);
  return type && arrayTypeOf(type, field.customElements ? (field.column.type.dimensions ?? 0) : 0);
}

export function orNull(type: string, nullable: boolean): string {
  if (!nullable || type === "unknown") return type;
  return `${type.includes("=>") ? `(${type})` : type} | null`;
}

/** The definition of a recursive JSON type called `name`. */
export function jsonValueType(name: string): string {
  return `string | number | boolean | null | ${name}[] | { [key: string]: ${name} }`;
}
