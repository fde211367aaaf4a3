// Which file declares a class, and where other files import it from.
import { ModuleScope } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import type { Entity, Model } from "../../model/types";
import type { Mapping } from "../mapping";

/** The name of the generated class, which the user's subclass may be standing in front of. */
export function declaredName({ extension, className }: Entity): string {
  return extension?.baseName ?? className;
}

/**
 * Entities import each other in cycles, which is harmless until one extends another. So a class
 * that is extended is declared in a file that loads no class but its parent.
 */
export function declaringModule({ extension, subclasses, module }: Entity): string {
  return extension || subclasses.length > 0 ? `${module}.base` : module;
}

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
  { model, extension }: Mapping,
  typesOf: (entity: Entity) => string[] = () => [],
): TargetFile[] {
  if (!needsHub(model)) return [];
  const scope = new ModuleScope(hubModule, extension);
  const exports = model.entities.map((entity) =>
    scope.reexport(`./${entity.module}`, [entity.className], typesOf(entity)),
  );
  const note =
    "// Entities import each other from here: a chain through all would overflow the stack.";
  return [scope.file([note, ...exports])];
}
