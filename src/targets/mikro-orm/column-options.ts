// The options that define a column, whether a field or a relation has it.
import { stringList, stringLiteral } from "../../emit/literals";
import type { Field, Model } from "../../model/types";
import { isNumeric } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Column, ColumnType, DialectName, Table } from "../../schema/types";
import { sequenceOf } from "../orm/sequence-default";
import { inlineCheck, type CheckMapping } from "./checks";
import { defaultOptions, hasManySpellings } from "./defaults";
import type { Options, VersionedOptions } from "./entity-scope";
import type { MikroContext } from "./mikro-context";

export interface ColumnPlace {
  readonly table: Table;
  readonly checks: readonly CheckMapping[];
  /** Whether it is part of MikroORM's primary key, and whether that has no other part. */
  readonly key?: "whole" | "part";
  /** The type that MikroORM gives the column unless it is told another. */
  readonly impliedType?: string;
  readonly isRelation: boolean;
}

/** The column types that the `type` option implies. */
const impliedTypes: Readonly<Record<DialectName, readonly string[]>> = {
  postgres: ["integer", "smallint", "bigint", "text", "boolean", "uuid", "date"],
  mysql: ["int", "smallint", "tinyint", "mediumint", "bigint", "text", "tinyint(1)", "date"],
  sqlite: ["integer", "text", "date", "datetime"],
  mssql: ["int", "smallint", "bigint"],
  oracle: [],
};

export function impliedTypeOf(field: Field, dialect: DialectName): string | undefined {
  const { native, dimensions } = field.column.type;
  // MikroORM would make such an identity a `bigserial` as well.
  if (dialect === "postgres" && field.column.generated && native !== "integer") return undefined;
  const plain = native.replace(/ unsigned$/, "");
  const isPlain = !dimensions && !field.customType && impliedTypes[dialect].includes(plain);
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
  const { dialect } = context.model;
  const { type, onUpdate, collation, comment } = column;
  const checks = place.checks.filter((check) => check.column === column);
  const [type6, type7] = ([6, 7] as const).map((version) => {
    const inlined = checks.filter(({ isDeclared }) => !isDeclared[version]);
    const sql = [
      spellType(type, context),
      hasInlineUnique(column, place.table, dialect) ? " unique" : "",
      ...inlined.map((check) => inlineCheck(check, context)),
    ].join("");
    return sql !== place.impliedType && stringLiteral(sql);
  });

  const isEnum = type.kind === "enum" && (type.enum !== undefined || dialect === "mysql");
  const items = isEnum ? type.values : checks.find((check) => check.items)?.items;
  const ignored = [
    hasUnstableType(type, context.model) && "type",
    hasManySpellings(column, dialect) && "default",
    // MariaDB and MySQL spell it differently.
    onUpdate !== undefined && "extra",
  ].filter((aspect) => aspect !== false);
  const isWholeKey = place.key === "whole" && (!place.isRelation || type7 !== false);
  const { counting, ...generation } = generationOptions(column, isWholeKey, dialect);
  const extra = [onUpdate && `on update ${onUpdate}`, column.invisible && "invisible"]
    .filter(Boolean)
    .join(" ");
  const hasComments = dialect !== "sqlite";
  return {
    both: {
      columnType: type6 === type7 && type7,
      primary: place.key && "true",
      nullable: isNullable(field, context.model) && "true",
      unsigned: unsignedOption(type, place, dialect),
      ...generation,
      generated: !counting && generation.generated,
      ...defaultOptions(column, context.facts),
      enum: isEnum && !type.dimensions && !place.isRelation && "true",
      items: dialect !== "sqlite" && items && stringList(items),
      nativeEnumName: type.enum && stringLiteral(enumName(type, place.table, context)),
      extra: extra !== "" && stringLiteral(extra),
      // MikroORM selects `*`, which leaves it out.
      lazy: column.invisible && !place.key && "true",
      comment: hasComments && comment !== undefined && stringLiteral(comment),
      ignoreSchemaChanges: ignored.length > 0 && stringList(ignored),
    },
    in6: { columnType: type6 !== type7 && type6, generated: counting && generation.generated },
    in7: {
      columnType: type6 !== type7 && type7,
      generated: counting,
      items: dialect === "sqlite" && items && stringList(items),
      collation: collation && stringLiteral(collation),
    },
  };
}

/** As MikroORM reads it: PostgreSQL reports a domain's NOT NULL, but not one that it inherits. */
function isNullable({ column }: Field, { schema }: Model): boolean {
  const { domain, arrayOfDomain } = column.type;
  const declared =
    domain && !arrayOfDomain && schema.domains.find((it) => keyOf(it) === keyOf(domain));
  return (column.nullable && (!declared || declared.nullable)) || column.impliedNotNull === true;
}

/** MikroORM sees no index behind a constraint of SQLite's, and would add one of its own. */
export function hasInlineUnique(column: Column, table: Table, dialect: DialectName): boolean {
  if (dialect !== "sqlite" || column.generated) return false;
  return table.uniques.some(({ columns }) => columns.length === 1 && columns[0] === column.name);
}

export function spellType(type: ColumnType, context: MikroContext): string {
  const brackets = "[]".repeat(type.dimensions ?? 0);
  if (type.enum)
    return [context.schemaOf(type.enum) ?? [], type.enum.name].flat().join(".") + brackets;
  // A column of SQLite's with no type behaves as a blob.
  return (
    (type.native.replace(/ unsigned$/, isNumberWithSign(type) ? "" : "$&") || "blob") + brackets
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

function unsignedOption(
  type: ColumnType,
  place: ColumnPlace,
  dialect: DialectName,
): string | false {
  if (dialect !== "mysql" || !isNumberWithSign(type)) return false;
  if (type.native.endsWith(" unsigned")) return "true";
  // A key is unsigned by default, and so is whatever refers to one.
  return (place.key !== undefined || place.isRelation) && "false";
}

/** MikroORM reads these back in a spelling that creates another type, or none. */
function hasUnstableType(type: ColumnType, { dialect, schema }: Model): boolean {
  const { kind, name, native, domain, dimensions } = type;
  if (dialect !== "postgres")
    return native === "" || name === "year" || (dialect === "mysql" && kind === "uuid");
  if (kind === "other" || kind === "timetz" || name === "bpchar" || name === "name") return true;
  if (dimensions) return domain !== undefined || /[( ]/.test(native);
  if (kind === "interval") return native.includes(" ");
  return (
    domain !== undefined &&
    schema.domains.some((outer) => outer.name === domain.name && outer.type.domain)
  );
}

/** `isWholeKey`: MikroORM takes such a column to be numbered, if it can tell that it is a number. */
function generationOptions(column: Column, isWholeKey: boolean, dialect: DialectName): Options {
  const { generated, computed, type } = column;
  if (computed) {
    const storage =
      dialect === "mssql"
        ? computed.stored
          ? " persisted"
          : ""
        : computed.stored
          ? " stored"
          : " virtual";
    return { generated: stringLiteral(`(${computed.sql})${storage}`) };
  }
  // The engine writes it, so MikroORM must neither ask for a value nor send one.
  if (generated === "system") return { persist: "false" };
  const isImplied = isWholeKey && (isNumeric(type.kind) || type.kind === "boolean");
  if (!generated && sequenceOf(column) === undefined)
    return { autoincrement: isImplied && "false" };
  // Without the keyword, a rowid alias is numbered when it is given NULL.
  if (dialect === "sqlite" && generated !== "serial") {
    return { autoincrement: "false", defaultRaw: '"null"' };
  }
  const identity = generated === "always" ? "identity" : "by default as identity";
  // Version 7 compares these, and for any difference would drop the column and add it again.
  const counting = column.identityOptions ? `${identity} (${column.identityOptions})` : undefined;
  const isIdentity = dialect === "postgres" && (generated === "identity" || generated === "always");
  return {
    autoincrement: "true",
    generated: isIdentity && stringLiteral(identity),
    counting: counting && stringLiteral(counting),
  };
}
