// Where an entity's file imports the classes that it is related to from.
import type { Entity, Model } from "../model/types";
import { ModuleScope, type ImportExtension } from "./module-scope";
import type { TargetFile } from "./statements";

const hubModule = "index.classes";

/**
 * Node follows imports recursively, and its stack ends at a chain of under 1,000 CommonJS files.
 * A larger model than this imports through one hub, which keeps every chain three files long.
 */
function needsHub(model: Model): boolean {
  return model.entities.length > 300;
}

/**
 * The `from` for `scope.value` and `scope.type`. The value may be read only inside a function, as
 * imports are cyclic. The class's parent is needed sooner, so it comes from its own file.
 */
export function relatedModule(target: Entity, model: Model, scope: ModuleScope): string {
  const isParent = target.subclasses.length > 0;
  const isDirect = !needsHub(model) || isParent || scope.module === target.module;
  return `./${isDirect ? target.module : hubModule}`;
}

/** `typesOf` names the types of an entity that other files import beside its class. */
export function hubFile(
  model: Model,
  extension: ImportExtension,
  typesOf: (entity: Entity) => string[] = () => [],
): TargetFile[] {
  if (!needsHub(model)) return [];
  const scope = new ModuleScope(hubModule, extension);
  const exports = model.entities.map((entity) => {
    const types = typesOf(entity).map((name) => ({ name, isTypeOnly: true }));
    const namedExports = [entity.className, ...types];
    return { export: { moduleSpecifier: scope.specifier(`./${entity.module}`), namedExports } };
  });
  const note =
    "// Entities import each other from here: a chain through all would overflow the stack.";
  return [{ path: `${hubModule}.ts`, statements: [note, ...exports] }];
}
