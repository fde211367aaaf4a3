import { listOf, objectLiteral, stringLiteral } from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import type { Entity } from "../../model/types";
import { declaredCheck } from "./checks";
import type { EntityMembers } from "./entity-members";
import type { EntityScope, Options, VersionedOptions } from "./entity-scope";
import { bareForeignKeyCode } from "./foreign-keys";
import { indexOptions } from "./indexes";
import { declaredName, declaringModule, ownsTable, type MikroContext } from "./mikro-context";
import { storageOf } from "./storage";
import { hasNullableKey } from "./warnings";
import { viewDefinition, viewOptions } from "./views";

export function schemaName({ className }: Entity): string {
  return `${className}Schema`;
}

export function entitySchema(members: EntityMembers, scope: EntityScope): Statement[] {
  const { entity, context, inSchemaOrder, bareKeys, sharedColumns } = members;
  const { table } = entity;
  const parent = entity.parent && context.entity(entity.parent.className);
  const base = parent
    ? context.classIn(scope, parent, "type")
    : entity.baseClass && scope.type(entity.baseClass.from, entity.baseClass.name);
  const self = scope.type(`./${declaringModule(entity)}`, declaredName(entity));
  const storage = storageOf(entity);
  const stored = storage === "table" ? tableOptions(members) : viewOptions(entity, context);
  const { indexes, uniques, checks, ...placement } = stored.both;
  const schema = context.schemaOf(table);
  const isNamed = ownsTable(entity) && storage !== "query";
  // Loading skips the constructor, where these get their first values.
  const hasOwnState = context
    .lineage(entity)
    .some((level) => level.extension || level.baseClass || level.transients.length > 0);

  const options = scope.options(
    {
      ...stored,
      both: {
        class: context.classIn(scope, entity, "value"),
        tableName: isNamed && stringLiteral(table.name),
        schema: isNamed && schema !== undefined && stringLiteral(schema),
        ...placement,
        ...inheritanceOptions(entity, context),
        forceConstructor: hasOwnState && "true",
        properties: objectLiteral(
          inSchemaOrder.map((member) => [member.name, member.options(scope)]),
          "lines",
        ),
        indexes,
        uniques,
        checks,
      },
    },
    "lines",
  );
  const name = schemaName(entity);
  const types = base ? `${self}, ${base}` : self;
  const initializer = `new ${scope.core("EntitySchema")}<${types}>(${options})`;
  const statement = { const: { name, isExported: true, initializer } };
  const view = viewDefinition(entity, context);
  if (view)
    return [statement, `${scope.runtime("view-definition", "defineView")}(${name}, ${view});`];
  if (sharedColumns.size === 0 || storage !== "table") return [statement];
  const keys = bareKeys.map((key) => bareForeignKeyCode(key, table, context));
  const args = keys.length > 0 ? `${name}, ${listOf(keys)}` : name;
  return [statement, `${scope.runtime("shared-columns", "shareColumns")}(${args});`];
}

function tableOptions({ entity, context, checks }: EntityMembers): VersionedOptions {
  if (!ownsTable(entity)) return { both: {} };
  const { comment } = entity.table;
  const [in6, in7] = ([6, 7] as const).map((version) => {
    const declared = checks.filter(({ isDeclared }) => isDeclared[version]);
    return declared.length > 0 && listOf(declared.map(declaredCheck));
  });
  return {
    both: {
      comment:
        context.model.dialect !== "sqlite" && comment !== undefined && stringLiteral(comment),
      readonly: hasNullableKey(entity, context) && "true",
      ...indexOptions(entity, context),
      checks: in6 === in7 && in7,
    },
    ...(in6 !== in7 && { in6: { checks: in6 }, in7: { checks: in7 } }),
  };
}

function inheritanceOptions(entity: Entity, context: MikroContext): Options {
  const root = context.root(entity);
  const [subclass] = root.subclasses;
  const abstract = entity.abstract && "true";
  if (subclass === undefined) return {};
  if (context.entity(subclass).parent?.strategy === "joined") {
    return { inheritance: entity === root && '"tpt"', abstract };
  }

  const identity = entity.identities.find(({ field }) => field === root.discriminator);
  const parent = entity.parent && context.entity(entity.parent.className);
  const isToldApart = !parent?.identities.some(
    ({ field, value }) => field === identity?.field && value === identity.value,
  );
  if (!isToldApart) {
    context.warn(
      "unsupported-inheritance",
      `The rows of ${entity.className} load as the class above it: MikroORM has one discriminator for a table.`,
    );
  }
  const isLoaded = identity !== undefined && isToldApart;
  return {
    discriminatorColumn: entity === root && stringLiteral(root.discriminator ?? ""),
    discriminatorValue: isLoaded && stringLiteral(identity.value),
    abstract: !isLoaded && "true",
  };
}
