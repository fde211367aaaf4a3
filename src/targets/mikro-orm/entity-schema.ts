import {
  flag,
  listOf,
  objectLiteral,
  optionalText,
  stringLiteral,
  unionOf,
} from "../../emit/literals";
import type { Statement } from "../../emit/statements";
import { declaredName, declaringModule } from "../../mapping/files/class-modules";
import { ownsTable } from "../../mapping/hierarchy";
import type { Entity } from "../../model/types";
import { checkEntries } from "./checks";
import type { EntityMembers } from "./entity-members";
import {
  splitByVersion,
  withSpread,
  type EntityScope,
  type VersionedOptions,
} from "./entity-scope";
import { helperCalls } from "./helper-calls";
import { indexEntries } from "./indexes";
import { inheritanceOptions } from "./inheritance";
import { exclusionEntries } from "./quirks/exclusions";
import { extendsOption, renamedBase } from "./quirks/extended-subclasses";
import { joinedKeyProperties } from "./quirks/joined-keys";
import { sharingOfColumns } from "./quirks/shared-columns";
import { keptEnums } from "./quirks/unused-enums";
import { keptView } from "./quirks/virtual-views";
import { keptColumnCase, keptServerColumns } from "./schema-helpers";
import { storageOf } from "./storage";
import { viewOptions } from "./views";

export function schemaName({ className }: Entity): string {
  return `${className}Schema`;
}

export function entitySchema(members: EntityMembers, scope: EntityScope): Statement[] {
  const { entity, context } = members;
  const { table } = entity;
  const parent = context.parentOf(entity);
  const base = parent
    ? scope.classOf(parent.className, "type")
    : entity.baseClass && scope.type(entity.baseClass.from, entity.baseClass.name);
  const self = scope.type(`./${declaringModule(entity)}`, declaredName(entity));
  const storage = storageOf(entity);
  const stored = storage === "table" ? tableOptions(members) : viewOptions(entity, context);
  const { indexes, uniques, checks, ...placement } = stored.both;
  // In a join, a table without a schema gets that of the table before it.
  const schema =
    context.model.namespaces.length > 0 && context.engineHas("qualifiedNames") ? table.schema : "";
  const isNamed = ownsTable(entity) && storage !== "query";
  // Loading skips the constructor, where these get their first values.
  const hasOwnState = context
    .lineage(entity)
    .some((level) => level.extension || level.baseClass || level.transients.length > 0);

  const options = scope.options(
    {
      ...stored,
      ...extendsOption(entity, scope),
      both: {
        class: scope.classOf(entity.className, "value"),
        tableName: isNamed && stringLiteral(table.name),
        schema: isNamed && schema !== "" && stringLiteral(schema),
        ...placement,
        ...inheritanceOptions(entity, scope),
        forceConstructor: hasOwnState && "true",
        properties: propertiesCode(members, scope),
        indexes,
        uniques,
        checks,
      },
    },
    "lines",
  );
  const name = schemaName(entity);
  const unmapped = members.fields
    .filter(({ isUnmapped }) => isUnmapped)
    .map((it) => stringLiteral(it.name));
  // The second type holds the members that the schema need not list.
  const unlisted = [
    base ?? [],
    unmapped.length > 0 ? `${scope.global("Pick")}<${self}, ${unionOf(unmapped)}>` : [],
  ].flat();
  const types = unlisted.length > 0 ? `${self}, ${unlisted.join(" & ")}` : self;
  const initializer = `new ${scope.core("EntitySchema")}<${types}>(${options})`;
  return [
    { const: { name, isExported: true, initializer } },
    ...renamedBase(entity, scope),
    ...keptEnums(entity, name, scope),
    ...keptView(entity, name, scope),
    ...sharingOfColumns(members, name, scope),
    ...keptServerColumns(entity, name, scope),
    ...keptColumnCase(entity, name, scope),
    ...helperCalls(entity, name, scope),
  ];
}

function propertiesCode(members: EntityMembers, scope: EntityScope): string {
  const own = members.inSchemaOrder.map((member) => [member.name, member.options(scope)] as const);
  const inherited = joinedKeyProperties(members, scope);
  const properties = objectLiteral(own, "lines");
  // MikroORM's types have no place for an inherited property.
  return inherited.length > 0 ? withSpread(properties, objectLiteral(inherited)) : properties;
}

function tableOptions({ entity, context }: EntityMembers): VersionedOptions {
  if (!ownsTable(entity)) return { both: {} };
  const { indexes, uniques } = indexEntries(entity, context);
  const exclusions = exclusionEntries(entity, context);
  const checks = checkEntries(entity.table, context.model.dialect);
  const lists = splitByVersion(
    {
      indexes: list([...indexes, ...exclusions.asIndexes]),
      uniques: list(uniques),
      checks: list(checks),
    },
    {
      indexes: list(indexes),
      uniques: list(uniques),
      checks: list([...checks, ...exclusions.asChecks]),
    },
  );
  const comment = context.engineHas("comments") && optionalText(entity.table.comment);
  const hasTriggers = flag(context.profile.hasOutputClause && entity.table.hasTriggers);
  return { ...lists, both: { comment, hasTriggers, ...lists.both } };
}

function list(entries: readonly string[]): string | false {
  return entries.length > 0 && listOf(entries);
}
