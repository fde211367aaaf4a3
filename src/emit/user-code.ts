import type { DecoratorStructure, OptionalKind } from "ts-morph";
import type { Decorator } from "../model/types";
import { valueLiteral } from "./literals";
import type { ModuleScope } from "./module-scope";

export function decoratorStructures(
  decorators: readonly Decorator[],
  scope: ModuleScope,
): OptionalKind<DecoratorStructure>[] {
  return decorators.map(({ use, args }) => ({
    name: scope.reference(use),
    arguments: args?.map(valueLiteral),
  }));
}
