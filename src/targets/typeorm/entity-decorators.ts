// The decorators that make a class an entity. With `extend`, they go on the user's class.
import {
  flag,
  listOf,
  objectLiteral,
  optionalText,
  stringLiteral,
  unionOf,
} from "../../emit/literals";
import type { DecoratorUse } from "../../emit/statements";
import { inherits, rootIdentity } from "../../mapping/hierarchy";
import type { Entity } from "../../model/types";
import { isInteger } from "../../schema/column-type";
import { tokenize } from "../../schema/sql-tokens";
import type { ClassFile } from "./class-references";
import type { TypeOrmContext } from "./context";
import { decorator, ownDecorator } from "./decorator";
import { losslessDecorators } from "./lossless";
import { rootDecorators } from "./quirks/discriminators";
import { dottedNameDecorators } from "./quirks/dotted-names";
import { mysqlDdlDecorators } from "./quirks/mysql-ddl";

export function entityDecorators(file: ClassFile): DecoratorUse[] {
  const { entity, scope, context, sync } = file;
  if (entity.parent) return [decorator(scope, "ChildEntity", identityOf(entity, context))];

  const { table } = entity;
  const { schemaOption, hasComments } = context.profile;
  const mode = sync.modeOf(context.tableOf(entity));
  const place = { [schemaOption]: optionalText(context.schemaOf(table)) };
  const synchronize = mode === "off" && "false";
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
  return [
    main,
    ...losslessDecorators(file),
    ...(mode === "reconciled" ? [reconcileDecorator(file)] : []),
    ...dottedNameDecorators(file),
    ...mysqlDdlDecorators(file),
    ...inheritanceDecorators(file),
  ];
}

function reconcileDecorator(file: ClassFile): DecoratorUse {
  const { entity, scope, context, sync } = file;
  const corrections = sync
    .correctionsOf(context.tableOf(entity))
    .map(({ file, name }) => scope.value(context.support.module(file), name));
  return ownDecorator(file, "reconcile", "Reconcile", ...corrections);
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

function inheritanceDecorators(file: ClassFile): DecoratorUse[] {
  const { entity, scope, context } = file;
  if (entity.discriminator === undefined) return [];
  // Despite its name, TypeORM takes this for a property.
  const column = objectLiteral({ name: stringLiteral(entity.discriminator) });
  const main = decorator(scope, "TableInheritance", { column });
  return [main, ...rootDecorators(entity.discriminator, identityOf(entity, context), file)];
}

/** The class's own value of the root's discriminator, as code. */
export function identityOf(entity: Entity, context: TypeOrmContext): string | undefined {
  const identity = rootIdentity(entity, context);
  if (!identity || inherits(entity, identity, context)) return undefined;
  const field = context.field(context.root(entity), identity.field);
  const { kind } = field.column.type;
  const isNumber = isInteger(kind) && (kind !== "bigint" || context.engineHas("oneIntegerType"));
  return isNumber || kind === "boolean" ? identity.value : stringLiteral(identity.value);
}

/** The values that the discriminator can have on a subclass, if they are all known. */
export function identityType(entity: Entity, context: TypeOrmContext): string | undefined {
  const family = context.family(entity).filter(({ abstract }) => !abstract);
  const values = family.map((member) => identityOf(member, context));
  return values.length > 0 && values.every((value) => value !== undefined)
    ? unionOf(values)
    : undefined;
}
