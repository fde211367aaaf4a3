// A column's type in the terms of TypeORM's drivers.
import { splitTypeSpelling } from "../../../dialects/type-spelling";
import { isBinary, isTimestamp } from "../../../schema/column-type";
import type { ColumnType, DialectName } from "../../../schema/types";
import { countsCharacters } from "./corrections";

export interface OrmType {
  /** Decides how TypeORM converts values. */
  readonly name: string;
  /** The real type, where `name` only stands in for it. */
  readonly spelling?: string;
  /** TypeORM takes the column for one of another type, although it has a name for it. */
  readonly isReplaced?: true;
  readonly length?: number | "MAX" | `${number} CHAR`;
  readonly precision?: number;
  readonly scale?: number;
  readonly labels?: readonly string[];
  readonly enumName?: string;
  readonly spatial?: { readonly feature: string; readonly srid: number };
}

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/,\s*/));

// The types that both TypeORM 0.3 and 1.x accept, and recognize when they read them back.
const known: Readonly<Record<DialectName, ReadonlySet<string>>> = {
  postgres: words(`smallint, integer, bigint, numeric, real, double precision, money, varchar, char,
    text, citext, hstore, bytea, bit, varbit, timetz, timestamptz, timestamp, date, time, interval,
    boolean, point, line, lseg, box, path, polygon, circle, cidr, inet, macaddr, macaddr8, tsvector,
    tsquery, uuid, xml, json, jsonb, jsonpath, int4range, int8range, numrange, tsrange, tstzrange,
    daterange, int4multirange, int8multirange, nummultirange, tsmultirange, tstzmultirange,
    datemultirange, geometry, geography, cube, ltree, vector, halfvec`),
  mysql: words(`bit, int, tinyint, smallint, mediumint, bigint, float, double, decimal, date,
    datetime, timestamp, time, year, char, varchar, blob, text, tinyblob, tinytext, mediumblob,
    mediumtext, longblob, longtext, binary, varbinary, json, geometry, point, linestring, polygon,
    multipoint, multilinestring, multipolygon, geometrycollection, vector, uuid, inet4, inet6`),
  sqlite: words(`integer, tinyint, smallint, mediumint, bigint, unsigned big int, int2, int8,
    character, varchar, varying character, nchar, native character, nvarchar, text, clob, blob, real,
    double, double precision, float, numeric, decimal, boolean, date, time, datetime, json`),
  mssql: words(`int, bigint, bit, decimal, money, numeric, smallint, smallmoney, tinyint, float,
    real, date, datetime2, datetime, datetimeoffset, smalldatetime, time, char, varchar, text, nchar,
    nvarchar, ntext, binary, image, varbinary, hierarchyid, sql_variant, uniqueidentifier, xml,
    geometry, geography, rowversion, vector`),
  // Not `date`: TypeORM would cut off its time of day.
  oracle: words(`char, nchar, nvarchar2, varchar2, long, raw, long raw, number, float, timestamp,
    timestamp with time zone, timestamp with local time zone, interval year to month,
    interval day to second, bfile, blob, clob, nclob, rowid, urowid, json`),
};

export const typesByDialect: Readonly<Record<DialectName, (type: ColumnType) => OrmType>> = {
  postgres: postgresType,
  mysql: mysqlType,
  sqlite: sqliteType,
  mssql: mssqlType,
  oracle: oracleType,
};

function argumentsOf({ native }: ColumnType): readonly string[] {
  return splitTypeSpelling(native)?.args ?? [];
}

function sized(type: ColumnType): OrmType {
  const { name, length, precision, scale } = type;
  if (name !== "vector" && name !== "halfvec") return { name, length, precision, scale };
  return { name, length: Number(argumentsOf(type)[0]) || undefined };
}

function postgresType(type: ColumnType): OrmType {
  const name = type.name === "bpchar" ? "char" : type.name;
  if (type.kind === "enum") return { name: "enum", labels: type.values, enumName: type.enum?.name };
  if (!known.postgres.has(name)) return { name: "text", spelling: type.native.replace(/\(.*/, "") };
  if (name === "geometry" || name === "geography") {
    const [feature = "Geometry", srid = "0"] = argumentsOf(type);
    return { name, spatial: { feature, srid: Number(srid) } };
  }
  const isDefaultLength = (name === "char" || name === "bit") && type.length === 1;
  return isDefaultLength ? { name } : { ...sized(type), name };
}

function mysqlType(type: ColumnType): OrmType {
  const { kind, name, native } = type;
  if (name === "bit") return { name, spelling: kind === "boolean" ? undefined : native };
  if (kind === "boolean") return { name: "boolean" };
  if (kind === "enum" || kind === "set") return { name: kind, labels: type.values };
  // TypeORM takes a length of 0 for none.
  if (type.length === 0) return { name, spelling: native };
  if (name === "geomcollection") return { name: "geometrycollection" };
  if (name === "float" || name === "double") {
    const [precision, scale] = argumentsOf(type).map(Number);
    return { name, precision, scale };
  }
  return known.mysql.has(name) ? sized(type) : { name: "text", spelling: native };
}

function sqliteType(type: ColumnType): OrmType {
  const { kind, name, native } = type;
  const [first, second] = argumentsOf(type).map(Number);
  if (known.sqlite.has(name)) {
    if (first === undefined) return { name };
    const takesLength = /char|text|lob/.test(name);
    if (takesLength && first > 0 && second === undefined) return { name, length: first };
    if (kind === "decimal" || kind === "double") return { name, precision: first, scale: second };
  }
  return { name: sqliteStandIn(type), spelling: native };
}

function sqliteStandIn({ kind, name }: ColumnType): string {
  if (known.sqlite.has(name)) return name;
  if (isTimestamp(kind)) return "datetime";
  if (kind === "money") return "decimal";
  return known.sqlite.has(kind) ? kind : "text";
}

function mssqlType(type: ColumnType): OrmType {
  const { name, native } = type;
  if (name === "rowversion") return { name };
  if (native.endsWith("(max)")) return { name, length: "MAX" };
  return known.mssql.has(name) ? sized(type) : { name: "ntext", spelling: native };
}

function oracleType(type: ColumnType): OrmType {
  const { kind, name, native } = type;
  if (kind === "interval" && native !== name) return { name, spelling: native };
  if (name === "interval day to second") return { name, isReplaced: true };
  if (countsCharacters(type)) return { name, length: `${type.length ?? 1} CHAR`, isReplaced: true };
  if (name === "float") return { name, precision: Number(argumentsOf(type)[0]) || undefined };
  if (known.oracle.has(name)) return sized(type);
  if (isTimestamp(kind)) return { name: "timestamp", spelling: native };
  const isNumber = kind === "real" || kind === "double";
  return { name: isNumber ? "float" : isBinary(kind) ? "blob" : "clob", spelling: native };
}
