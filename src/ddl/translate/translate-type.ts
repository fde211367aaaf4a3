import type { Facts, PortableType } from "../../dialects/facts";
import { dialectNamed } from "../../dialects/registry";
import { isBinary, isInteger, isText } from "../../schema/column-type";
import type { ColumnType, TypeKind } from "../../schema/types";
import { expectFound } from "../../support/collections";
import type { Translation } from "./translation";

export function nativeType(type: PortableType, facts: Facts): ColumnType {
  const spelling = facts.spellType(type);
  return expectFound(dialectNamed(facts.dialect).parseType(spelling), `the type ${spelling}`);
}

const widerIntegers: Partial<Record<TypeKind, PortableType>> = {
  tinyint: { kind: "smallint" },
  smallint: { kind: "integer" },
  integer: { kind: "bigint" },
  bigint: { kind: "decimal", precision: 20, scale: 0 },
};

/** The type without its engine's habits, wide enough for every value. */
export function portableType(type: ColumnType, from: Facts): PortableType {
  const { kind, length, precision, scale = 0, values = [] } = type;
  if (type.dimensions) return { kind: "json" };
  if (type.unsigned && type.name !== "mediumint" && widerIntegers[kind]) return widerIntegers[kind];
  switch (kind) {
    case "enum":
      return { kind: "varchar", length: values.reduce((max, at) => Math.max(max, at.length), 1) };
    case "set":
      return { kind: "varchar", length: Math.max(values.join().length, 1) };
    case "other":
      return { kind: "text" };
    case "money":
      return { kind: "decimal", precision: 19, scale: 4 };
    case "decimal":
      if (!precision) return { kind };
      // Oracle and PostgreSQL also have a negative scale, and one above the precision.
      return {
        kind,
        precision: Math.max(precision, scale, precision - scale),
        scale: Math.max(scale, 0),
      };
    case "char":
    case "varchar":
      return length ? { kind, length } : { kind: "text" };
    case "binary":
    case "varbinary":
      if (!length) return { kind: "blob" };
      return { kind, length: type.name === "bit" ? Math.ceil(length / 8) : length };
    default:
      return hasFraction(kind) ? { kind, precision: fractionOf(type, from) } : { kind };
  }
}

/** How the target's type falls short of the source's, if it does. */
export function lossOf(
  source: ColumnType,
  target: ColumnType,
  { from, to }: Translation,
): string | undefined {
  const { kind } = source;
  if (source.dimensions) return "its values are JSON arrays";
  if (source.name === "citext") return "its collation decides whether case matters";
  if (kind === "enum") return undefined;
  if (isText(kind) || isBinary(kind)) {
    const isShorter = (target.length ?? Infinity) < (portableType(source, from).length ?? Infinity);
    return isShorter ? "longer values do not fit" : undefined;
  }
  if (isText(target.kind)) return "it takes any text";
  if (isInteger(kind)) return integerLoss(source, target);
  if (kind === "decimal") return decimalLoss(portableType(source, from), target, to);
  if (kind === "boolean" && target.kind !== kind) return "its values are 0 and 1";
  if (kind === "date" && target.kind !== kind) return "it takes a time of day too";
  if (kind === "timetz" && target.kind !== kind) return "it has no time zone";
  if (kind === "timestamptz" && to.dialect === "mysql") return "it may hold only 1970 to 2038";
  if (kind === "interval" && to.dialect === "oracle") return "it holds no months or years";
  if (hasFraction(kind) && to.dialect !== "sqlite") {
    const digits = fractionOf(target, to);
    if (digits < fractionOf(source, from)) return `seconds are rounded to ${digits} places`;
  }
  return undefined;
}

const integerDigits: Partial<Record<TypeKind, number>> = { smallint: 4, integer: 9, bigint: 18 };

function integerLoss(source: ColumnType, target: ColumnType): string | undefined {
  const needed = source.precision ?? 0;
  const isNarrower = needed > (target.precision ?? integerDigits[target.kind] ?? 2);
  if (isNarrower) return `not every number of ${needed} digits fits`;
  return source.unsigned && !target.unsigned ? "it takes negative numbers" : undefined;
}

function decimalLoss(
  { precision = Infinity, scale = 0 }: PortableType,
  target: ColumnType,
  to: Facts,
): string | undefined {
  if (isInteger(target.kind) && target.precision === undefined) {
    const fits = scale === 0 && precision <= (integerDigits[target.kind] ?? 2);
    return fits ? undefined : "it holds only whole numbers in that type's range";
  }
  const implied = to.dialect === "oracle" ? 38 : Infinity;
  const digits = to.dialect === "sqlite" ? 15 : (target.precision ?? implied);
  return digits < precision ? `it keeps ${digits} digits` : undefined;
}

function hasFraction(kind: TypeKind): boolean {
  return kind.startsWith("time");
}

function fractionOf(type: ColumnType, facts: Facts): number {
  return type.precision ?? facts.impliedFraction(type);
}
