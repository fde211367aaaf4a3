import { docsOf, stringLiteral, unionOf } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import type { Field, Model } from "../../model/types";
import type { Mapping } from "../mapping";
import { enumsModule } from "../value-types";
import type { IndexExport } from "./index-modules";

export const mixinsModule = "./mixins";

/** What every target with classes writes beside them. `typeOf` types the fields of mixins. */
export function sharedFiles(
  mapping: Mapping,
  typeOf = (field: Field, scope: ModuleScope): string => mapping.typeOf(field, scope),
): TargetFile[] {
  return [...enumsFile(mapping.model), ...mixinsFile(mapping, typeOf)];
}

/** The exports of those files. */
export function sharedExports(model: Model): IndexExport[] {
  const names = model.mixins.map(({ typeName }) => typeName);
  return [
    ...enumExports(model),
    ...names.map((name) => ({ from: mixinsModule, name, isType: true })),
  ];
}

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

/** `mixins.ts`: an interface for each mixin, which the classes that have it implement. */
function mixinsFile(
  { model: { mixins }, extension }: Mapping,
  typeOf: (field: Field, scope: ModuleScope) => string,
): TargetFile[] {
  if (mixins.length === 0) return [];
  const scope = new ModuleScope(
    "mixins",
    extension,
    mixins.map(({ typeName }) => typeName),
  );
  const interfaces = mixins.map(({ typeName, fields, comment }) => {
    const properties = fields.map((field) => ({
      name: field.name,
      type: typeOf(field, scope),
      isReadonly: field.readonly || field.insert === "never",
      docs: docsOf(field.comment),
    }));
    return { interface: { name: typeName, isExported: true, docs: docsOf(comment), properties } };
  });
  return [scope.file(interfaces)];
}
