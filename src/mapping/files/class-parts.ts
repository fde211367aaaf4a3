// What the classes of every target have in common.
import type { ClassDeclarationStructure, OptionalKind } from "ts-morph";
import { docsOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { Entity } from "../../model/types";
import { mixinsModule } from "./shared-files";

export function classHeading(
  entity: Entity,
  scope: ModuleScope,
): OptionalKind<ClassDeclarationStructure> {
  return {
    isExported: true,
    isAbstract: entity.abstract,
    implements: entity.mixins.map((mixin) => scope.type(mixinsModule, mixin)),
    docs: docsOf(entity.comment),
  };
}

/** Joins groups of members, with a blank line between any two groups. */
export function spaced<Member extends object>(groups: readonly (readonly Member[])[]): Member[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) =>
      group.map((member, at) =>
        index > 0 && at === 0 ? { leadingTrivia: "\n", ...member } : member,
      ),
    );
}
