import { listOf } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import { declaredName, declaringModule, relatedModule } from "../../mapping/files/class-modules";
import { scaffoldFile } from "../../mapping/files/user-code";
import { allRelations } from "../../mapping/relations";
import { targetsOf } from "../../model/lookup";
import type { Entity } from "../../model/types";
import { unionName, type ClassContext, type ClassFile } from "./context";
import { entityClass } from "./entity-class";
import { entityDefinition } from "./entity-definition";
import { entityInterfaces } from "./entity-interfaces";
import { runtimeModule } from "./runtime-file";

/** The types that an entity's module exports beside its class. */
export function typeNamesOf(entity: Entity): string[] {
  const forms = ["Init", "Row", "Json"].map((suffix) => entity.className + suffix);
  return [unionName(entity) ?? [], forms].flat();
}

/** A class that is extended has two files: `x.ts` re-exports `x.base.ts` before it imports any. */
export function entityFiles(entity: Entity, context: ClassContext): TargetFile[] {
  const module = declaringModule(entity);
  const declared = [declaredName(entity), ...typeNamesOf(entity)];
  const scope = new ModuleScope(module, context.extension, declared);
  // A constructor's parameter would hide an import of its name.
  scope.declare("init");
  const file = { entity, scope, context };
  const body = [entityClass(file), ...entityInterfaces(file), entityDefinition(file)];
  if (module === entity.module)
    return [scope.file([...body, ...relateCall(declaredName(entity), file)])];
  // With subclasses, the public file needs the user's class first, so that cannot import it.
  const forUser = entity.subclasses.length > 0 ? module : entity.module;
  const scaffold = scaffoldFile(entity, forUser, context.extension);
  return [scope.file(body), publicFile(entity, context), ...scaffold];
}

function publicFile(entity: Entity, context: ClassContext): TargetFile {
  const { className, extension, parent } = entity;
  const scope = new ModuleScope(entity.module, context.extension);
  const base = `./${declaringModule(entity)}`;
  const exports = [scope.reexport(base, [declaredName(entity)], typeNamesOf(entity))];
  if (extension) exports.push(scope.reexport(extension.from, [className]));

  const relate = relateCall(scope.value(base, declaredName(entity)), { entity, scope, context });
  const parentModule = parent && scope.specifier(`./${context.entity(parent.className).module}`);
  const imports = scope.imports();
  const loadsParent = imports.some(({ import: from }) => from.moduleSpecifier === parentModule);
  if (parentModule && !loadsParent) imports.unshift({ import: { moduleSpecifier: parentModule } });
  const note = "// These exports must come first: the imports below lead back to this file.";
  return { path: `${entity.module}.ts`, statements: [note, ...exports, ...imports, ...relate] };
}

function relateCall(self: string, { entity, scope, context }: ClassFile): string[] {
  const targets = allRelations(entity).flatMap((relation) =>
    relation.via === "through" ? [] : targetsOf(relation),
  );
  const names = new Set([
    ...(entity.extension ? [entity.className] : []),
    ...entity.subclasses,
    ...targets,
  ]);
  if (names.size === 0) return [];
  const classes = [...names].sort().map((name) => {
    if (name !== entity.className)
      return scope.value(relatedModule(context.entity(name), context.model, scope), name);
    return entity.extension ? scope.value(entity.extension.from, name) : self;
  });
  return [`${scope.value(runtimeModule, "relate")}(${self}, () => ${listOf(classes)});`];
}
