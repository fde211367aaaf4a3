// The decorators that make a class an entity. With `extend`, they go on the user's class.
import { listOf, objectLiteral, stringLiteral, unionOf } from "../../emit/literals";
import type { Entity } from "../../model/types";
import { isInteger } from "../../schema/column-type";
import { defaultSchemaOf } from "../../schema/names";
import { tokenize } from "../../schema/sql-tokens";
import type { ClassFile } from "./class-references";
import type { TypeOrmContext } from "./context";
import { decorator, flag, optionalText, type Decorator } from "./decorator";

export function entityDecorators(file: ClassFile): Decorator[] {
  const { entity, scope, context, sync } = file;
  if (entity.parent) return [decorator(scope, "ChildEntity", identityOf(entity, context))];

  const { table } = entity;
  const { dialect } = context.model;
  const mode = sync.modeOf(context.tableOf(entity));
  const isElsewhere = table.schema !== defaultSchemaOf(dialect);
  const place = {
    [dialect === "mysql" ? "database" : "schema"]: isElsewhere && stringLiteral(table.schema),
  };
  const synchronize = mode === "off" && "false";
  const hasComments = dialect === "postgres" || dialect === "mysql";
  // Of all entities, only a view may go without a key.
  const main =
    table.kind === "table" && table.columns.length > 0
      ? decorator(scope, "Entity", stringLiteral(table.name), {
          ...place,
          comment: hasComments && optionalText(table.comment),
          withoutRowid: flag(table.withoutRowid),
          synchronize,
        })
      : decorator(scope, "ViewEntity", stringLiteral(table.name), {
          ...place,
          materialized: flag(table.kind === "materializedView"),
          expression: !synchronize && optionalText(table.definition),
          dependsOn: !synchronize && viewsUsedBy(entity, context),
          synchronize,
        });
  const isDotted = (table.schema + table.name).includes(".") && context.options.reconcile !== false;
  return [
    main,
    ...(mode === "reconciled" ? [context.support.decorator(scope, "Reconcile")] : []),
    ...(isDotted ? [context.support.decorator(scope, "DottedName")] : []),
    ...inheritanceDecorators(file),
  ];
}

function viewsUsedBy({ table }: Entity, context: TypeOrmContext): string | undefined {
  const words = new Set(
    tokenize(table.definition ?? "", context.model.dialect).map(({ value }) => value),
  );
  const views = [...words]
    .flatMap((word) => context.viewsNamed(word))
    .filter((view) => view.table !== table);
  return views.length > 0
    ? listOf(views.map(({ className }) => stringLiteral(className)))
    : undefined;
}

function inheritanceDecorators({ entity, scope, context }: ClassFile): Decorator[] {
  if (entity.discriminator === undefined) return [];
  const { column } = context.field(entity, entity.discriminator);
  const { support } = context;
  const identity =
    identityOf(entity, context) ?? (column.nullable && !entity.abstract ? "null" : undefined);
  return [
    // Despite its name, TypeORM takes this for a property.
    decorator(scope, "TableInheritance", {
      column: objectLiteral({ name: stringLiteral(entity.discriminator) }),
    }),
    ...(identity === undefined ? [] : [support.decorator(scope, "RootIdentity", identity)]),
    support.decorator(scope, "NoIndex", stringLiteral(column.name)),
  ];
}

/** The class's own value of the root's discriminator, as code. */
export function identityOf(entity: Entity, context: TypeOrmContext): string | undefined {
  const { root } = context.tableOf(entity);
  const identity = entity.identities.find(({ field }) => field === root.discriminator);
  if (!identity) return undefined;
  const parent = entity.parent && context.entity(entity.parent.className);
  if (
    parent?.identities.some(
      ({ field, value }) => field === identity.field && value === identity.value,
    )
  )
    return undefined;
  const { kind } = context.field(root, identity.field).column.type;
  const isNumber = isInteger(kind) && (kind !== "bigint" || context.model.dialect === "sqlite");
  return isNumber || kind === "boolean" ? identity.value : stringLiteral(identity.value);
}

/** The values that the discriminator can have on a subclass, if they are all known. */
export function identityType(entity: Entity, context: TypeOrmContext): string | undefined {
  const family = [entity, ...context.descendants(entity)].filter(({ abstract }) => !abstract);
  const values = family.map((member) => identityOf(member, context));
  return values.length > 0 && values.every((value) => value !== undefined)
    ? unionOf(values)
    : undefined;
}
