import { EntitySchema, UnknownType, type EntityProperty } from "@mikro-orm/core";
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

/** MikroORM puts the names of properties into compiled code. */
const plain = (name: string): string => name.replace(/\W/g, (found) => `_${found.charCodeAt(0)}_`);

class NoRows {}
new EntitySchema({ class: NoRows, expression: "select 1 where 1 = 0" });

/**
 * For an entity with columns that belong to more than one property. MikroORM defines a column by
 * the last property that has it, so this repeats each such column's own definition at the end.
 */
export function shareColumns(schema: { meta: object }, foreignKeys: ForeignKey[] = []): void {
  expectInternals(schema.meta, "properties", "class");
  const meta = schema.meta as {
    properties: Record<string, Options>;
    class: { prototype: object };
  };
  const { properties } = meta;
  for (const [index, key] of foreignKeys.entries()) {
    // `generated` keeps it out of change tracking. The columns are defined again below.
    const relation = {
      kind: "m:1",
      entity: () => NoRows,
      generated: "elsewhere",
      ownColumns: [],
      ...key,
    };
    const name = `__foreignKey${index}_${plain(key.fieldNames.join("_"))}`;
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
    const name = `__column_${plain(fieldName)}`;
    // MikroORM throws as it compares a zero date.
    const type = Object.assign(new UnknownType(), { compareValues: () => true });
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
      set: () => undefined,
      get(this: { __helper?: { __originalEntityData?: Values } }) {
        return this.__helper?.__originalEntityData?.[name];
      },
    });
  }
}
