// The type of the value that TypeORM hands out for a column.
import { dialectNamed } from "../../dialects/registry";
import { arrayTypeOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { customTypeOf, literalUnion, orNull } from "../../emit/value-types";
import type { Field } from "../../model/types";
import type { OrmType } from "./column-type";
import type { TypeOrmContext } from "./context";

export function fieldType(
  field: Field,
  type: OrmType,
  scope: ModuleScope,
  context: TypeOrmContext,
): string {
  return orNull(
    customTypeOf(field, scope) ?? valueType(field, type, scope, context),
    field.nullable,
  );
}

function valueType(
  field: Field,
  orm: OrmType,
  scope: ModuleScope,
  context: TypeOrmContext,
): string {
  const { type } = field.column;
  const { dialect } = context.model;
  if (orm.labels) {
    const dimensions = type.dimensions ?? (type.kind === "set" ? 1 : 0);
    return dimensions > 1
      ? "unknown"
      : arrayTypeOf(literalUnion(field, scope) ?? "string", dimensions);
  }
  const driver = dialectNamed(dialect).driverValue(type);
  const isArrayText = type.dimensions !== undefined && !driver.dimensions;
  if (isArrayText) return orm.name === "cube" ? "number[][]" : "string";

  const converted = type.dimensions ? undefined : convertedType(orm, scope, context);
  const element =
    converted ?? literalUnion(field, scope) ?? driverType(driver.type, scope, context);
  return arrayTypeOf(element, driver.dimensions ?? 0);
}

/** Where TypeORM converts the driver's value, or sets the driver up to. */
function convertedType(
  { name, spelling }: OrmType,
  scope: ModuleScope,
  { model: { dialect }, support }: TypeOrmContext,
): string | undefined {
  if (name === "date" || name === "time") return "string";
  if (name === "boolean") return "boolean";
  if (name === "datetime") return scope.global("Date");
  if (name === "json") return support.type(scope, "JsonValue");
  const isSpatial = /^(geo|point|linestring|polygon|multi)/.test(name);
  switch (dialect) {
    case "postgres":
      if (name === "hstore") return `${scope.global("Record")}<string, string | null>`;
      if (["cube", "vector", "halfvec"].includes(name)) return "number[]";
      return name.startsWith("geo") ? scope.type("typeorm", "Geometry", "OrmGeometry") : undefined;
    case "mysql":
      return name === "bigint" || isSpatial ? "string" : undefined;
    case "mssql":
      return isSpatial ? "string" : name === "vector" ? "number[]" : undefined;
    case "oracle":
      if (spelling) return undefined;
      return name === "clob" ? "string" : name === "blob" ? scope.global("Buffer") : undefined;
    case "sqlite":
      return undefined;
  }
}

function driverType(type: string, scope: ModuleScope, { support }: TypeOrmContext): string {
  switch (type) {
    case "json":
      return support.type(scope, "JsonValue");
    case "interval":
      return support.type(scope, "Interval");
    case "point":
      return "{ x: number; y: number }";
    case "circle":
      return "{ x: number; y: number; radius: number }";
    default:
      return type;
  }
}
