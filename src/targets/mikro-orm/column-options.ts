// The options that define a column, whether a field or a relation has it.
import { words, wordSql } from "../../dialects/sql/clauses";
import { flag, optionalText, stringList, stringLiteral, type Options } from "../../emit/literals";
import { sequenceOf } from "../../mapping/defaults";
import type { Field } from "../../model/types";
import { isNumeric } from "../../schema/column-type";
import type { Column, ColumnType, Table } from "../../schema/types";
import type { MikroContext } from "./context";
import { defaultOptions } from "./defaults";
import type { VersionedOptions } from "./entity-scope";
import type { MikroProfile } from "./profile";
import { rowidOptions } from "./quirks/rowid-aliases";

export interface ColumnPlace {
  readonly table: Table;
  /** Whether it is part of MikroORM's primary key, and whether that has no other part. */
  readonly key?: "whole" | "part";
  /** The type that MikroORM gives the column unless it is told another. */
  readonly impliedType?: string;
  readonly isRelation: boolean;
}

export function impliedTypeOf(field: Field, profile: MikroProfile): string | undefined {
  const { native, dimensions } = field.column.type;
  // MikroORM would make such an identity a `bigserial` as well.
  if (profile.hasIdentities && field.column.generated && native !== "integer") return undefined;
  const plain = native.replace(/ unsigned$/, "");
  const isPlain = !dimensions && !field.customType && profile.impliedTypes.includes(plain);
  return isPlain ? plain : undefined;
}

export function fieldNameOption(name: string, column: string): string | false {
  // Every naming strategy leaves a name in lower case as it is.
  return (name !== column || name !== name.toLowerCase()) && stringLiteral(column);
}

export function columnOptions(
  field: Field,
  place: ColumnPlace,
  context: MikroContext,
): VersionedOptions {
  const { column } = field;
  const { type, onUpdate, collation, comment } = column;
  // MikroORM would look for the enum in the schema of the table.
  const inOtherSchema = type.enum && context.schemaOf(place.table);
  // Version 6 has no option for a collation, without which two labels may count as one.
  // Version 7 puts it behind a generated column's expression, where MySQL takes none.
  const collated =
    collation &&
    context.engineHas("inlineEnums") &&
    (column.computed ?? (context.version !== 7 && type.values));
  const isSignInType = column.computed !== undefined && type.unsigned && isNumberWithSign(type);
  const spelled = words(
    inOtherSchema
      ? enumName(type, place.table, context) + "[]".repeat(type.dimensions ?? 0)
      : spellType(type, context),
    // MikroORM would put this behind the expression, too.
    isSignInType && "unsigned",
    collated && `collate ${wordSql(collation, context.facts)}`,
  );
  // A relation does not take ZEROFILL over from the key that it refers to.
  const columnType =
    (spelled !== place.impliedType || spelled.endsWith(" zerofill")) && stringLiteral(spelled);
  const isEnum =
    type.kind === "enum" && (type.enum !== undefined || context.engineHas("inlineEnums"));
  const items = isEnum && type.values;
  const isWholeKey = place.key === "whole" && (!place.isRelation || columnType !== false);
  const { counting, ...generation } = generationOptions(column, isWholeKey, context);
  const extra = words(onUpdate && `on update ${onUpdate}`, column.invisible && "invisible");
  return {
    both: {
      columnType,
      primary: place.key && "true",
      nullable: flag(context.isNullableInCatalog(column) || column.impliedNotNull),
      unsigned: context.profile.hasUnsigned && !isSignInType && unsignedOption(column, place),
      ...generation,
      generated: !counting && generation.generated,
      ...defaultOptions(column, context),
      enum: isEnum && !type.dimensions && !place.isRelation && "true",
      items: items && stringList(items),
      nativeEnumName: type.enum && stringLiteral(enumName(type, place.table, context)),
      extra: extra !== "" && stringLiteral(extra),
      comment: context.engineHas("comments") && optionalText(comment),
      ignoreSchemaChanges: context.profile.unstableTypes?.test(type.native) && stringList(["type"]),
    },
    in6: { generated: counting && generation.generated },
    in7: {
      generated: counting,
      collation: collation && !collated && stringLiteral(collation),
    },
  };
}

export function spellType(type: ColumnType, context: MikroContext): string {
  const brackets = "[]".repeat(type.dimensions ?? 0);
  if (type.enum) return context.label(type.enum) + brackets;
  // A column of SQLite's with no type behaves as a blob.
  return (
    (type.native.replace(/ unsigned\b/, isNumberWithSign(type) ? "" : "$&") || "blob") + brackets
  );
}

function enumName({ enum: name }: ColumnType, table: Table, context: MikroContext): string {
  const isPlain = name && !context.schemaOf(name) && !context.schemaOf(table);
  return isPlain ? name.name : `${name?.schema}.${name?.name}`;
}

/** Whether MikroORM keeps `unsigned` apart from the type. */
function isNumberWithSign({ kind, name }: ColumnType): boolean {
  return isNumeric(kind) && kind !== "real" && name !== "year";
}

function unsignedOption({ type, generated }: Column, place: ColumnPlace): string | false {
  if (!isNumberWithSign(type)) return false;
  if (type.unsigned) return "true";
  // A key is unsigned by default, and so is whatever refers to one or is numbered.
  return (place.key !== undefined || place.isRelation || generated !== undefined) && "false";
}

/** `isWholeKey`: MikroORM takes such a column to be numbered, if it can tell that it is a number. */
function generationOptions(
  column: Column,
  isWholeKey: boolean,
  { profile, model }: MikroContext,
): Options {
  const { generated, computed, type } = column;
  const isImplied = isWholeKey && (isNumeric(type.kind) || type.kind === "boolean");
  if (computed) {
    const storage = profile.computed[computed.stored ? "stored" : "virtual"];
    return {
      generated: stringLiteral(`(${computed.sql})${storage}`),
      autoincrement: isImplied && "false",
    };
  }
  // The engine writes it, so MikroORM must neither ask for a value nor send one.
  if (generated === "system") return { persist: "false" };
  if (!generated && sequenceOf(column) === undefined)
    return { autoincrement: isImplied && "false" };
  const rowid = rowidOptions(column, model.dialect);
  if (rowid) return rowid;
  const identity = generated === "always" ? "identity" : "by default as identity";
  // Version 7 compares these, and for any difference would drop the column and add it again.
  const counting = column.identityOptions ? `${identity} (${column.identityOptions})` : undefined;
  const isIdentity = profile.hasIdentities && (generated === "identity" || generated === "always");
  return {
    autoincrement: "true",
    generated: isIdentity && stringLiteral(identity),
    counting: counting && stringLiteral(counting),
  };
}
