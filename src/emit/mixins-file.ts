import type { Field, Model } from "../model/types";
import type { IndexExport } from "./index-modules";
import { docsOf } from "./literals";
import { ModuleScope, type ImportExtension } from "./module-scope";
import type { TargetFile } from "./statements";

export const mixinsModule = "./mixins";

/** `mixins.ts`: an interface for each mixin, which the classes that have it implement. */
export function mixinsFile(
  { mixins }: Model,
  extension: ImportExtension,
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
  return [{ path: "mixins.ts", statements: [...scope.imports(), ...interfaces] }];
}

export function mixinExports({ mixins }: Model): IndexExport[] {
  return mixins.map(({ typeName }) => ({ from: mixinsModule, name: typeName, isType: true }));
}
