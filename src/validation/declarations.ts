// The definitions of what model/declarations.ts gives as types.
import { z } from "zod";
import type * as declared from "../model/declarations";
import type { ModelOptions } from "../model/options";
import { scalar, settings } from "./building-blocks";

const text = z.string();
const flag = z.boolean();
const names = z.array(scalar);
const off = z.literal(false);
const value = z.union([text, z.number()]);

export const decorators = z
  .array(z.union([text, z.strictObject({ use: text, args: z.array(z.unknown()).optional() })]))
  .describe("Each is `path#name`, or `use` with `args`.") satisfies z.ZodType<
  ModelOptions["decorators"]
>;

const customType = settings({
  type: text.describe("Such as `./types.ts#Money`, or a type that needs no import."),
  validate: text.describe("A function that checks a value, as `path#name`."),
  serialize: text.describe("A function that turns a value into the column's, as `path#name`."),
  description: text,
  default: z.unknown().describe("The value of a new object."),
  defaultFactory: text.describe("A function that gives the value of a new object."),
} satisfies Record<keyof declared.TypeDeclaration, z.ZodType>);

const field = settings({
  ...customType.shape,
  name: text,
  nullable: flag,
  readonly: flag,
  transient: flag.describe("The field has no column."),
  comment: text,
  decorators,
} satisfies Record<keyof declared.FieldDeclaration, z.ZodType>);

const relation = settings({
  name: text,
  inverse: z.union([text, off]).describe("The other side's name, or `false` for none."),
  collection: z.union([z.enum(["list", "set"]), z.strictObject({ map: text })]),
  target: text,
  columns: names,
  referencedColumns: names.describe("Default: the target's primary key."),
  kind: z.enum(["manyToOne", "oneToOne"]),
  polymorphic: z.strictObject({
    type: scalar,
    id: scalar,
    targets: z.record(text, text).describe("Class names by the value of the type column."),
  }),
  joinTable: z.strictObject({
    table: scalar,
    columns: names,
    targetColumns: names,
    type: z.strictObject({ column: scalar, value }).optional(),
  }),
  through: text.describe("A one-to-many of this class, or the class or table that it leads to."),
  to: text.describe("The to-one to follow from there."),
} satisfies Record<keyof declared.RelationDeclaration, z.ZodType>);

const model = settings({
  table: scalar,
  comment: text,
  primaryKey: names.describe("For a view, or a table that has none."),
  extends: text,
  abstract: flag,
  discriminator: scalar.describe("The column that tells the subclasses apart."),
  identity: z
    .union([value, z.record(text, value)])
    .describe("This class's value of the discriminator."),
  columns: names.describe("The columns of the parent's table that belong to this class."),
  mixins: names,
  fields: z
    .record(text, z.union([field, text, off]))
    .describe("Keyed by column. Text renames a field; `false` leaves it out."),
  relations: z
    .record(text, z.union([relation, text, off]))
    .describe("Keyed by name. Text renames a relation; `false` leaves it out."),
  extend: text.describe("The file of your own subclass."),
  baseClass: text,
  decorators,
} satisfies Record<keyof declared.ModelDeclaration, z.ZodType>);

export const models = z
  .record(text, z.union([model, off]))
  .describe(
    "Shapes the code. Keyed by class name; `false` leaves a class out.",
  ) satisfies z.ZodType<ModelOptions["models"]>;

export const mixins = z.record(
  text,
  z.strictObject({ columns: names, comment: text.optional() }),
) satisfies z.ZodType<ModelOptions["mixins"]>;

export const types = z.record(text, z.union([text, customType])) satisfies z.ZodType<
  ModelOptions["types"]
>;
