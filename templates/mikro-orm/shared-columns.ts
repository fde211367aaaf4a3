import {
  EntitySchema,
  UnknownType,
  type EntityMetadata,
  type EntityProperty,
  type EventArgs,
} from "@mikro-orm/core";
import { expectInternals } from "./internals";

/** A foreign key that no relation stands for. */
export interface ForeignKey {
  fieldNames: string[];
  referencedTableName: string;
  referencedColumnNames: string[];
  foreignKeyName?: string;
  updateRule: string;
  deleteRule: string;
  deferMode?: string;
  index?: boolean;
}

type Values = Record<string, unknown>;
type Options = Partial<EntityProperty> & { fieldName?: string; columnType?: string };

/** Marks a property that only the schema generator sees: it is never loaded, saved or shown. */
const schemaOnly = { inherited: true, lazy: true, hidden: true, nullable: true, hydrate: false };

const columnOptions = [
  ...["columnType", "default", "defaultRaw", "autoincrement", "unsigned", "generated", "items"],
  ...["nativeEnumName", "extra", "collation", "comment", "ignoreSchemaChanges"],
];

class NoRows {}
new EntitySchema({ class: NoRows, expression: "select 1 where 1 = 0" });

/**
 * For an entity with columns that belong to more than one property. MikroORM defines a column by
 * the last property that has it, so this repeats each such column's own definition at the end.
 * It also fills the fields from their relations as the entity is saved.
 */
export function shareColumns(schema: { meta: object }, foreignKeys: ForeignKey[] = []): void {
  expectInternals(schema.meta, "properties", "hooks", "class");
  const meta = schema.meta as {
    properties: Record<string, Options>;
    hooks: Values;
    class: { prototype: object };
  };
  const { properties, hooks } = meta;
  for (const [index, key] of foreignKeys.entries()) {
    // `generated` keeps it out of change tracking. The columns are defined again below.
    const relation = {
      kind: "m:1",
      entity: () => NoRows,
      generated: "elsewhere",
      ownColumns: [],
      ...key,
    };
    const name = `__foreignKey${index}_${key.fieldNames.join("_")}`;
    properties[name] = { ...schemaOnly, index: false, ...relation } as Options;
  }

  const owners = new Map<string, Options>();
  const sharers: Options[] = [];
  for (const [name, options] of Object.entries(properties)) {
    if (options.persist === false || options.formula) continue;
    if (options.fieldNames) sharers.push(options);
    else owners.set(options.fieldName ?? name, options);
  }
  for (const options of sharers) {
    options.columnTypes = options.fieldNames!.map((name) => owners.get(name)?.columnType ?? "int");
  }
  for (const fieldName of new Set(sharers.flatMap((options) => options.fieldNames!))) {
    const own = Object.entries(owners.get(fieldName) ?? {});
    const definition = Object.fromEntries(own.filter(([key]) => columnOptions.includes(key)));
    const name = `__column_${fieldName}`;
    const type = new UnknownType();
    properties[name] = {
      ...schemaOnly,
      type,
      runtimeType: "any",
      fieldName,
      ...definition,
    } as never;
    // A loaded row has a value for it. The entity must show the same, or that counts as a change.
    Object.defineProperty(meta.class.prototype, name, {
      configurable: true,
      get(this: { __helper?: { __originalEntityData?: Values } }) {
        return this.__helper?.__originalEntityData?.[name];
      },
    });
  }

  for (const event of ["beforeCreate", "beforeUpdate"]) {
    hooks[event] = [...((hooks[event] as unknown[] | undefined) ?? []), copyKeys];
  }
}

/** By now the related entities are inserted, so their generated keys are known. */
function copyKeys({ entity, changeSet, meta }: EventArgs<Values>): void {
  expectInternals(entity, "__helper", "__meta");
  expectInternals(changeSet, "payload");
  for (const relation of meta.relations) {
    const { name, fieldNames, joinColumns, ownColumns = [] } = relation;
    if (!(fieldNames?.length > 1) || changeSet?.payload[name] === undefined) continue;
    const target = entity[name] as Values | null;
    for (const field of meta.hydrateProps) {
      const column = field.fieldNames?.[0] ?? "";
      if (field.kind !== "scalar" || field.persist === false || !fieldNames.includes(column)) {
        continue;
      }
      if (target === null) {
        if (ownColumns.includes(column)) entity[field.name] = null;
      } else if (joinColumns.includes(column)) {
        entity[field.name] = keyOf(target, joinColumns.indexOf(column));
      } else entity[field.name] = typeOf(target, relation);
    }
  }
}

/** One part of an entity's key. A part that is a relation stands for that entity's own key. */
function keyOf(value: unknown, position = 0): unknown {
  const key = (value as { __meta?: EntityMetadata } | null)?.__meta?.getPrimaryProps()[position];
  return key ? keyOf((value as Values)[key.name]) : value;
}

/** What a polymorphic link's type column holds for this target. */
function typeOf(target: Values, relation: EntityProperty): string | undefined {
  const { discriminatorMap = {} } = relation as { discriminatorMap?: Values };
  const types = Object.entries(discriminatorMap) as [string, new () => object][];
  return types.find(([, type]) => target instanceof type)?.[0];
}
