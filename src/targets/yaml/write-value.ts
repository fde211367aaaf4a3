// Each is written in its shortest form that the reader gives back unchanged.
import { isDeepStrictEqual } from "node:util";
import { arrayOf, isNumeric } from "../../schema/column-type";
import type { ColumnDefault, ColumnType, DialectName } from "../../schema/types";
import { writeName } from "../../sources/yaml/names";
import { readDefault } from "../../sources/yaml/read-default";
import { splitSuffixes, type TypeTable } from "../../sources/yaml/type-table";
import { Verbatim, type Node } from "./print-yaml";

export function writeType(type: ColumnType, types: TypeTable): { type?: string; native?: string } {
  const named = type.domain ?? type.enum;
  const element = named ? writeName(named, types.dialect) : type.native;
  const base = types.find(element);
  const dimensions = (type.dimensions ?? 0) - (named ? (base?.type.dimensions ?? 0) : 0);
  const spelling = element + "[]".repeat(dimensions);
  if (named) return { type: spelling };
  const isListed =
    base &&
    !base.isSerial &&
    splitSuffixes(element).element === element &&
    isDeepStrictEqual(arrayOf(base.type, dimensions), type);
  if (isListed) return { type: spelling };
  const isKindImplied = types.native(spelling).kind === type.kind;
  return { type: isKindImplied ? undefined : type.kind, native: spelling };
}

export function writeDefault(
  value: ColumnDefault | undefined,
  type: ColumnType,
  dialect: DialectName,
): Node | undefined {
  if (!value) return undefined;
  if (value.kind === "expression") return { sql: value.sql };
  const literal = typeof value.value === "string" ? value.value : [...value.value];
  const read = readDefault(literal, { type }, dialect, {
    report: () => undefined,
    isFaulty: false,
  });
  if (!isDeepStrictEqual(read, value)) return { value: literal };
  const bare = (text: string): Node =>
    type.kind === "boolean" || (isNumeric(type.kind) && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text))
      ? new Verbatim(text)
      : text;
  return typeof literal === "string" ? bare(literal) : literal.map(bare);
}
