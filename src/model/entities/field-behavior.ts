import { compact } from "../../support/collections";
import type { KeyPath } from "../../support/problems";
import type { BuildContext } from "../context";
import type { FieldDeclaration } from "../declarations";
import { codeReference, decoratorsOf, typeReference } from "../references";
import type { FieldBehavior } from "../types";

type DeclaredBehavior = Omit<FieldBehavior, "name" | "nullable" | "reason">;

/** Reads what `models` or `types` declares at `at`. */
export function behaviorOf(
  declaration: FieldDeclaration,
  at: KeyPath,
  context: BuildContext,
): DeclaredBehavior {
  const reference = (
    key: "validate" | "serialize" | "defaultFactory",
  ): DeclaredBehavior["validate"] => codeReference(declaration[key], [...at, key], context);
  const factory = reference("defaultFactory");
  const hasDefault = declaration.default !== undefined;
  if (factory && hasDefault) context.report(at, "has both `default` and `defaultFactory`.");
  return compact({
    customType: typeReference(declaration.type, [...at, "type"], context),
    validate: reference("validate"),
    serialize: reference("serialize"),
    description: declaration.description,
    initial: factory ? { factory } : hasDefault ? { value: declaration.default } : undefined,
    readonly: declaration.readonly ?? false,
    decorators: decoratorsOf(declaration.decorators, [...at, "decorators"], context),
    comment: declaration.comment,
  });
}
