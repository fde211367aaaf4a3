import type { MethodDeclarationStructure, OptionalKind } from "ts-morph";
import { docsOf } from "../../emit/literals";
import type { Property, Statement } from "../../emit/statements";
import { declaredName } from "../../mapping/files/class-modules";
import { classHeading, spaced, transientType } from "../../mapping/files/class-parts";
import { decoratorStructures } from "../../mapping/files/user-code";
import { isReadonlyField } from "../../mapping/hierarchy";
import type { FieldBehavior } from "../../model/types";
import { parentModule, unionName, type ClassFile } from "./context";
import { needsArguments } from "./entity-interfaces";
import { fieldType, identityType, relationType } from "./members";
import { runtimeModule } from "./runtime-file";

type Method = OptionalKind<MethodDeclarationStructure>;

export function entityClass(file: ClassFile): Statement {
  const { entity, scope, context } = file;
  const name = declaredName(entity);
  const runtime = (member: string): string => scope.value(runtimeModule, member);
  const parent = context.parentOf(entity);
  const base = parent
    ? scope.value(parentModule(entity, parent), parent.className)
    : entity.baseClass && scope.reference(entity.baseClass);
  const converter = (method: string, suffix: "Row" | "Json"): Method => ({
    name: method,
    hasOverrideKeyword: parent !== undefined,
    returnType: entity.className + suffix,
    statements: [`return ${runtime(method)}(this);`],
  });
  const init = {
    name: "init",
    type: `${entity.className}Init`,
    initializer: needsArguments(entity, context) ? undefined : "{}",
  };
  const superCall = parent ? ["super(init);"] : base ? ["super();"] : [];

  const groups = [fieldProperties(file), relationProperties(file), readers(file)];
  return {
    class: {
      extends: base,
      ...classHeading(entity, scope),
      decorators: decoratorStructures(entity.decorators, scope),
      properties: spaced(groups),
      ctors: [
        {
          parameters: [init],
          statements: [...superCall, `${runtime("initialize")}(this, ${name}, init);`],
        },
      ],
      methods: [converter("toRow", "Row"), converter("toJSON", "Json")],
    },
  };
}

function fieldProperties(file: ClassFile): Property[] {
  const { entity, scope, context } = file;
  const property = (field: FieldBehavior, type: string, isReadonly: boolean): Property => {
    const decorators = decoratorStructures(field.decorators, scope);
    // A decorator needs a real field. The others are only declared, and set by the constructor.
    const form =
      decorators.length > 0
        ? { decorators, hasExclamationToken: true }
        : { hasDeclareKeyword: true };
    return { name: field.name, type, isReadonly, docs: docsOf(field.comment), ...form };
  };
  const narrowed = entity.identities.flatMap(({ field }): Property[] => {
    const type = field === entity.discriminator ? undefined : identityType(entity, field, context);
    const parent = context.parentOf(entity);
    const isNarrower =
      type !== undefined && parent && type !== identityType(parent, field, context);
    return isNarrower ? [{ name: field, type, isReadonly: true, hasDeclareKeyword: true }] : [];
  });
  return [
    ...narrowed,
    ...entity.fields.map((field) =>
      property(field, fieldType(field, file), isReadonlyField(field, entity)),
    ),
    ...entity.transients.map((field) => {
      const type = transientType(field, scope);
      const isAlwaysSet = field.initial !== undefined || field.nullable;
      return property(field, isAlwaysSet ? type : `(${type}) | undefined`, field.readonly);
    }),
  ];
}

function relationProperties(file: ClassFile): Property[] {
  const { entity, context } = file;
  return entity.relations.map((relation) => ({
    name: relation.name,
    type: relationType(relation, file),
    hasDeclareKeyword: true,
    hasQuestionToken: true,
    isReadonly:
      context.isReadonly(entity, relation) ||
      ("required" in relation &&
        relation.fields.some((name) => context.field(entity, name).readonly)),
  }));
}

function readers({ entity, scope, context }: ClassFile): Property[] {
  const result = unionName(entity) ?? context.typeIn(scope, entity);
  const reader = (name: string, make: string, types: string): Property => ({
    name,
    isStatic: true,
    isReadonly: true,
    hasOverrideKeyword: entity.parent !== undefined,
    initializer: `${scope.value(runtimeModule, make)}<${types}>(${declaredName(entity)})`,
  });
  return [
    reader("fromRow", "rowReader", result),
    reader("fromJSON", "jsonReader", `${entity.className}Json, ${result}`),
  ];
}
