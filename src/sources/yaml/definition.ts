// The schema file format. It validates what is read, and schemas/schema.json is made from it.
import { z } from "zod";
import { booleanWords, dialectNames, epochs, referentialActions, writes } from "../../schema/types";
import { orderedRecord, scalar, settings } from "../../validation/building-blocks";
import { models } from "../../validation/declarations";

export const formatVersion = 1;

const text = z.string();
const flag = z.boolean();
const count = z.number().int().nonnegative();
const action = z.enum(referentialActions).meta({ id: "action" });
const deferrable = z.enum(["immediate", "deferred"]).optional();
const constraintName = scalar.optional();
const columnNames = z.union([scalar, z.array(scalar).min(1, "this needs a column.")]);

const options = z
  .record(z.string(), scalar)
  .meta({ id: "options", description: "The engine's own settings, by name." });
const validity = {
  notValidated: flag.describe("Existing rows may break it."),
  notEnforced: flag.describe("New rows may break it too."),
};
const temporal = flag.describe("It ends in a range: WITHOUT OVERLAPS, or a PERIOD.");

const defaultValue = z
  .union([
    scalar,
    z.array(scalar),
    settings({
      sql: scalar.describe("An expression, such as `now()`."),
      value: z.union([scalar, z.array(scalar)]).describe("A value that is taken unchecked."),
    }),
  ])
  .meta({ id: "default", description: "A value, or `{ sql: ... }` for an expression." });

const check = z
  .union([
    text,
    z.strictObject({
      name: constraintName,
      sql: scalar,
      ...settings({
        ...validity,
        period: flag.describe("MariaDB: `start < end` stands for the PERIOD of this name."),
        noInherit: flag.describe("PostgreSQL: NO INHERIT."),
      }).shape,
    }),
  ])
  .meta({ id: "check", description: "A condition in SQL." });

const reference = z
  .union([
    scalar,
    z.strictObject({
      schema: scalar.optional(),
      table: scalar,
      column: scalar.optional(),
      columns: columnNames.optional(),
      onDelete: action.optional(),
      onUpdate: action.optional(),
    }),
  ])
  .meta({ id: "reference", description: "`table.column`, or `table` for its primary key." });

const typed = {
  type: text.describe("Such as `varchar(255)`, `text[]` or an enum. A final `?` allows NULL."),
  native: text
    .max(1000, "no type has so long a name.")
    .describe("The engine's own type, taken unchecked, such as an extension's."),
  length: count,
  precision: count,
  scale: count,
  nullable: flag.describe("Default: false."),
  default: defaultValue.nullable(),
  collation: text,
  comment: scalar,
};

const columnSettings = settings({
  ...typed,
  values: z.array(scalar).describe("The labels of an enum that has no name."),
  primaryKey: flag,
  unique: flag,
  index: flag,
  check,
  references: reference,
  foreignKey: reference,
  onDelete: action,
  onUpdate: text.describe("With `references`, an action. Else MySQL's ON UPDATE, in SQL."),
  generated: z.union([z.enum(["identity", "always", "serial", "system"]), flag]),
  identityOptions: text.describe("PostgreSQL: such as `start with 100 increment by 5`."),
  identityLimits: text.describe("PostgreSQL: such as `maxvalue 99 cache 10 cycle`."),
  autoIncrement: flag.describe("The same as `generated: identity`."),
  computed: z.union([scalar, z.strictObject({ sql: scalar, stored: flag.optional() })]),
  srid: count.describe("MySQL: the one spatial reference system that a shape may have."),
  epoch: z.enum(epochs).describe("SQLite: what a date that is stored as a number counts."),
  words: z.enum(booleanWords).describe("SQLite: the words of a boolean that is stored as text."),
  period: z.enum(["start", "end"]).describe("MariaDB: ROW START or ROW END."),
  unversioned: flag.describe("MariaDB: WITHOUT SYSTEM VERSIONING."),
  writable: flag.describe("In a view that `accepts` writes: this column takes a value."),
  spelledDefault: text.describe("The SQL of an unusually written constant."),
  displayWidth: count.describe("MariaDB: the 6 of `int(6)`."),
  compressed: flag.describe("MariaDB: COMPRESSED."),
  refusesNewNulls: flag.describe("PostgreSQL: NOT NULL NOT VALID."),
  invisible: flag.describe("MySQL: `SELECT *` leaves it out."),
  impliedNotNull: flag.describe("SQLite: a primary key that was declared without NOT NULL."),
});

/** A mapping by name, or a list of entries that each have a `name`. */
function named<Shape extends z.ZodRawShape, Value extends z.ZodType>(
  entry: z.ZodObject<Shape, z.core.$strict>,
  value: Value,
  id: string,
): z.ZodType<Named<z.output<Value>, z.output<typeof entry>>> {
  const listed = z.strictObject({ name: scalar, ...entry.shape });
  const either: z.ZodType = z.union([orderedRecord(value), z.array(listed)]).meta({ id });
  return either as ReturnType<typeof named<Shape, Value>>;
}

export type Named<Value, Entry = Value> =
  ReadonlyMap<string, Value> | readonly (Entry & { readonly name: string })[];

const indexPart = settings({
  column: scalar,
  expression: scalar,
  descending: flag,
  nulls: z.enum(["first", "last"]),
  length: count.describe("MySQL: the indexed prefix."),
  operatorClass: text,
  collation: text,
});
const indexParts = z
  .union([scalar, z.array(z.union([scalar, indexPart])).min(1, "this needs a column.")])
  .meta({ id: "indexParts" });

const indexSettings = settings({
  include: columnNames,
  nullsNotDistinct: flag.describe("PostgreSQL: NULLS NOT DISTINCT."),
  invisible: flag.describe("MySQL's INVISIBLE and MariaDB's IGNORED."),
  options,
  comment: scalar,
});

const key = z
  .union([
    columnNames,
    z.strictObject({
      name: constraintName,
      columns: indexParts,
      deferrable,
      temporal: temporal.optional(),
      ...indexSettings.shape,
    }),
  ])
  .meta({ id: "key" });

const foreignKey = z.strictObject({
  name: constraintName,
  columns: columnNames,
  references: reference,
  referencedColumns: columnNames.optional().describe("Default: the primary key."),
  onDelete: action.optional(),
  onUpdate: action.optional(),
  deferrable,
  ...settings({
    onDeleteColumns: columnNames.describe("PostgreSQL: the only columns that `onDelete` sets."),
    matchFull: flag.describe("PostgreSQL: MATCH FULL."),
    temporal,
    ...validity,
    external: flag.describe("What it references is not in this schema."),
  }).shape,
});

const index = settings({
  name: scalar,
  unique: flag,
  where: scalar.describe("The condition of a partial index."),
  method: text.describe("Such as `gin` or `fulltext`."),
  disabled: flag,
}).extend({ ...indexSettings.shape, columns: indexParts });

const mixin = settings({
  comment: scalar,
  columns: named(columnSettings, z.union([text, columnSettings]), "columns"),
  primaryKey: key,
  uniques: z.array(key),
  foreignKeys: z.array(foreignKey).meta({ id: "foreignKeys" }),
  indexes: z.array(z.union([columnNames, index])).meta({ id: "indexes" }),
  checks: z.array(check),
});

const parent = z.strictObject({
  table: scalar,
  external: flag.optional().describe("It is not in this schema."),
});

const table = mixin.extend(
  settings({
    schema: scalar.describe("Instead of writing `schema.table`."),
    kind: z.enum(["table", "view", "materializedView"]),
    mixins: z.union([scalar, z.array(scalar)]),
    definition: text.describe("A view's SELECT."),
    partitionBy: text.describe("PostgreSQL: such as `RANGE (paid_at)`."),
    exclusions: z
      .array(z.strictObject({ name: constraintName, sql: text }))
      .describe("PostgreSQL: each `sql` is what follows EXCLUDE."),
    partitions: z.array(scalar),
    inherits: z
      .union([scalar, z.array(z.union([scalar, parent]))])
      .describe("PostgreSQL: the tables that it INHERITS. List their columns here too."),
    viewOptions: options,
    accepts: z.array(z.enum(writes)).describe("What a view takes besides SELECT."),
    systemVersioned: flag.describe("MariaDB: WITH SYSTEM VERSIONING."),
    hasTriggers: flag.describe("A trigger may change a row as it is written."),
    external: flag.describe("A foreign or virtual table."),
    shadowTables: z.array(scalar).describe("SQLite: where a virtual table keeps its data."),
    withoutRowid: flag.describe("SQLite."),
    strict: flag.describe("SQLite."),
  }).shape,
);
const tables = named(table, table, "tables");

const enumType = z.strictObject({ values: z.array(scalar), comment: scalar.optional() });
const domain = settings({ ...typed, checks: z.array(check) });

const customType = z.strictObject({
  sql: text.describe("What follows `CREATE TYPE name AS`."),
});
const collation = z.strictObject({ sql: text.describe("What follows `CREATE COLLATION name`.") });
const sequence = settings({
  options: text.describe("How it counts, such as `as integer start with 100`."),
  ownedBy: text.describe("PostgreSQL: the `table.column` that it is dropped with."),
});

export const schemaFile = settings({
  $schema: text,
  version: z.literal(formatVersion),
  dialect: z.enum(dialectNames).describe("Default: postgres."),
  enums: named(enumType, z.union([z.array(scalar), enumType]), "enums"),
  domains: named(domain, z.union([text, domain]), "domains"),
  customTypes: named(customType, customType, "customTypes"),
  collations: named(collation, collation, "collations"),
  sequences: named(sequence, sequence, "sequences"),
  mixins: named(mixin, mixin, "mixins"),
  tables,
  views: tables,
  omitted: z.array(scalar).describe("Tables that a filter left out, which an ORM must not drop."),
  models,
});

export type FileInput = z.output<typeof schemaFile>;
export type TableInput = z.output<typeof table>;
export type MixinInput = z.output<typeof mixin>;
export type ColumnInput = z.output<typeof columnSettings>;
export type DomainInput = z.output<typeof domain>;
export type DefaultInput = z.output<typeof defaultValue>;
export type KeyInput = z.output<typeof key>;
export type ForeignKeyInput = z.output<typeof foreignKey>;
export type ReferenceInput = z.output<typeof reference>;
export type IndexInput = z.output<typeof index>;
export type IndexPartInput = z.output<typeof indexPart>;
export type IndexSettingsInput = z.output<typeof indexSettings>;
export type CheckInput = z.output<typeof check>;
