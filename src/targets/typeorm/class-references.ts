// How one class's file names another.
import { stringLiteral } from "../../emit/literals";
import { relatedModule } from "../../mapping/files/class-modules";
import type { FileOfClass } from "../../mapping/files/class-parts";
import { isReservedWord } from "../../model/naming/identifiers";
import type { Entity } from "../../model/types";
import type { TypeOrmContext } from "./context";
import type { RelationPlan } from "./relation-plan";
import type { SyncPlan } from "./sync-plan";

export interface ClassFile extends FileOfClass<TypeOrmContext> {
  readonly relations: RelationPlan;
  readonly sync: SyncPlan;
}

function moduleOf(target: Entity, { scope, context }: ClassFile): string {
  const isJoinClass = context.joinClasses.has(target);
  return isJoinClass ? `./${target.module}` : relatedModule(target, context.model, scope);
}

export function classType(target: Entity, file: ClassFile): string {
  return file.scope.type(moduleOf(target, file), target.className);
}

/**
 * A class that is extended must be ready before its subclass, whichever file loads first, so its
 * file imports no other entity. And no entity imports the user's class, which may import any.
 */
function goesByName(target: Entity, { entity }: ClassFile): boolean {
  return [entity, target].some(({ extension }) => extension) || entity.subclasses.length > 0;
}

export function classReference(target: Entity, file: ClassFile): string {
  if (goesByName(target, file)) return stringLiteral(target.className);
  return `() => ${file.scope.value(moduleOf(target, file), target.className)}`;
}

export function memberReference(target: Entity, member: string, file: ClassFile): string {
  if (goesByName(target, file)) return stringLiteral(member);
  const parameter = parameterFor(target.className);
  return `(${parameter}) => ${parameter}.${member}`;
}

function parameterFor(className: string): string {
  const name = className.replace(/^\p{Lu}/u, (letter) => letter.toLowerCase());
  return name.length > 24 || isReservedWord(name) ? "entity" : name;
}
