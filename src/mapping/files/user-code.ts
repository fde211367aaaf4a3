import { valueLiteral } from "../../emit/literals";
import { ModuleScope, type ImportExtension } from "../../emit/module-scope";
import type { DecoratorUse, TargetFile } from "../../emit/statements";
import type { Decorator, Entity } from "../../model/types";

export function decoratorStructures(
  decorators: readonly Decorator[],
  scope: ModuleScope,
): DecoratorUse[] {
  return decorators.map(({ use, args }) => ({
    name: scope.reference(use),
    arguments: args?.map(valueLiteral),
  }));
}

/** The user's subclass, as it is first written. `baseModule` exports the generated class. */
export function scaffoldFile(
  entity: Entity,
  baseModule: string,
  extension: ImportExtension,
): TargetFile[] {
  if (!entity.extension) return [];
  const { from, toOutput, baseName } = entity.extension;
  const path = from.replace(/^\.\//, "");
  const scope = new ModuleScope("", extension, [entity.className]);
  const base = scope.value(`${toOutput}/${baseModule}`, baseName);
  const docs = ["Your own members go here. The generator never touches this file again."];
  const subclass = {
    name: entity.className,
    isExported: true,
    isAbstract: entity.abstract,
    extends: base,
    docs,
  };
  return [{ path, scaffold: true, statements: [...scope.imports(), { class: subclass }] }];
}
