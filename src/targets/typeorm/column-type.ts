// A column's type in the terms of TypeORM's drivers.
import { splitTypeSpelling } from "../../dialects/type-spelling";
import { isBinary, isTimestamp } from "../../schema/column-type";
import { displayName, keyOf } from "../../schema/names";
import type {
  Column,
  ColumnType,
  DialectName,
  Domain,
  QualifiedName,
  Table,
} from "../../schema/types";

export interface OrmType {
  /** Decides how TypeORM converts values. */
  readonly name: string;
  /** The real type, where `name` only stands in for it. */
  readonly spelling?: string;
  readonly length?: number | "MAX";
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

export function ormTypeOf(
  column: Column,
  table: Table,
  dialect: DialectName,
  domains: ReadonlyMap<string, Domain>,
): OrmType {
  const { type } = column;
  switch (dialect) {
    case "postgres":
      return postgresType(column, table, domains);
    case "mysql":
      return mysqlType(type);
    case "sqlite":
      return sqliteType(type);
    case "mssql":
      if (type.name === "rowversion") return { name: type.name };
      if (type.native.endsWith("(max)")) return { name: type.name, length: "MAX" };
      return known.mssql.has(type.name) ? sized(type) : { name: "ntext", spelling: type.native };
    case "oracle":
      return oracleType(type);
  }
}

function argumentsOf({ native }: ColumnType): readonly string[] {
  return splitTypeSpelling(native)?.args ?? [];
}

function sized(type: ColumnType): OrmType {
  const { name, length, precision, scale } = type;
  if (name !== "vector" && name !== "halfvec") return { name, length, precision, scale };
  return { name, length: Number(argumentsOf(type)[0]) || undefined };
}

function postgresType(column: Column, table: Table, domains: ReadonlyMap<string, Domain>): OrmType {
  const { type } = column;
  const name = type.name === "bpchar" ? "char" : type.name;
  // TypeORM sees through one domain, but not through a second or through an array.
  const base = type.domain && domains.get(keyOf(type.domain))?.type;
  const opaque = type.arrayOfDomain ? type.domain : base?.domain;
  if (opaque) {
    const isParsed = !type.dimensions && known.postgres.has(name);
    return { name: isParsed ? name : "text", spelling: postgresName(opaque) };
  }
  if (type.enum) {
    // It looks for an enum's labels only in the table's schema.
    if (type.enum.schema !== table.schema || !type.values?.length)
      return { name: "text", spelling: postgresName(type.enum) };
    const isOwn = type.enum.name === `${table.name}_${column.name.toLowerCase()}_enum`;
    return { name: "enum", labels: type.values, enumName: isOwn ? undefined : type.enum.name };
  }
  if (type.kind === "enum") return { name: "enum", labels: type.values };
  if (!known.postgres.has(name)) return { name: "text", spelling: type.native.replace(/\(.*/, "") };
  if (name === "geometry" || name === "geography") {
    const [feature = "Geometry", srid = "0"] = argumentsOf(type);
    return { name, spatial: { feature, srid: Number(srid) } };
  }
  // Nor does it read every size of an array.
  if (type.dimensions && (base?.dimensions || /^(time|interval)/.test(name))) return { name };
  const isDefaultLength = (name === "char" || name === "bit") && type.length === 1;
  return isDefaultLength ? { name } : { ...sized(type), name };
}

function postgresName({ schema, name }: QualifiedName): string {
  const quote = (part: string): string =>
    /^[a-z_][a-z\d_]*$/.test(part) ? part : `"${part.replaceAll('"', '""')}"`;
  return displayName({ schema: quote(schema), name: quote(name) }, "postgres");
}

function mysqlType(type: ColumnType): OrmType {
  const { kind, name, native } = type;
  if (name === "bit") return { name, spelling: kind === "boolean" ? undefined : native };
  if (kind === "boolean") return { name: "boolean" };
  if (kind === "enum" || kind === "set") return { name: kind, labels: type.values };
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

function oracleType(type: ColumnType): OrmType {
  const { kind, name, native } = type;
  if (kind === "interval") return native === name ? { name } : { name, spelling: native };
  if (name === "float") return { name, precision: Number(argumentsOf(type)[0]) || undefined };
  if (known.oracle.has(name)) return sized(type);
  if (isTimestamp(kind)) return { name: "timestamp", spelling: native };
  const isNumber = kind === "real" || kind === "double";
  return { name: isNumber ? "float" : isBinary(kind) ? "blob" : "clob", spelling: native };
}
