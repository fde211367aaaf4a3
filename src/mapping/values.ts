// The one place that decides which value a column gives.
import type { Dialect, DriverValue } from "../dialects/dialect";
import type { Field } from "../model/types";
import { hasBinaryLabels } from "../schema/column-type";
import type { TypeKind } from "../schema/types";
import { each, own } from "../support/collections";

export type ValueType =
  | DriverValue["type"]
  | "bigint"
  | "numberOrBigint"
  | "numberOrString"
  | "Uint8Array"
  | "numbers"
  | "hstore"
  | "geometry";

/** What a library hands out. A value that no rule covers is the driver's. */
export interface ValueProfile {
  readonly single: ValueRules;
  /** For the elements of arrays. */
  readonly elements?: ValueRules;
  /** Whether every array becomes a list, also one that no rule covers and the driver leaves as text. */
  readonly parsesArrays?: true;
  /** Whether every array stays text, also one that the driver could parse. */
  readonly leavesArrays?: true;
  readonly setsAreLists?: true;
  /** What the driver's Buffer is typed as. */
  readonly bytes?: "Uint8Array";
  /** The plain types that the library converts a value to, if `models` asks for one. */
  offers?(stored: ValueType, kind: TypeKind): readonly ValueType[] | undefined;
  readonly offersForArrays?: true;
}

/** The first that has an entry counts. */
export interface ValueRules {
  /** By the engine's name for the type. Such a value is not narrowed to those that a check lists. */
  readonly names?: Readonly<Record<string, ValueType>>;
  /** For a date that is stored as a number. */
  readonly counted?: ValueType;
  /** For a boolean that is stored as text. */
  readonly worded?: ValueType;
  /** For an enum or a set of the binary character set, unless the library turns it into text. */
  readonly binaryLabels?: ValueType;
  /** By the library's name for it. */
  readonly declared?: Readonly<Record<string, ValueType>>;
  readonly kinds?: Readonly<Partial<Record<TypeKind, ValueType>>>;
}

export interface Value {
  /** Of one value, or of one element of a list. */
  readonly type: ValueType;
  /** What `type` would be if `models` asked for no other. */
  readonly stored: ValueType;
  readonly dimensions: number;
  /** An array that arrives as text. */
  readonly isArrayText: boolean;
  /** Whether the value is one of the field's `values`. */
  readonly isListed: boolean;
}

/** The values that lose nothing and are the same on every engine. */
export const portableKinds: Readonly<Record<Exclude<TypeKind, "other">, ValueType>> = {
  ...each(["tinyint", "smallint", "integer", "real", "double"], "number"),
  ...each(["char", "varchar", "text", "uuid", "xml", "enum", "set"], "string"),
  ...each(["decimal", "money", "date", "time", "timetz", "interval"], "string"),
  ...each(["timestamp", "timestamptz"], "Date"),
  ...each(["binary", "varbinary", "blob"], "Uint8Array"),
  boolean: "boolean",
  bigint: "bigint",
  json: "json",
};

export const portableValues: ValueProfile = {
  single: { kinds: portableKinds },
  elements: { kinds: portableKinds },
  parsesArrays: true,
  setsAreLists: true,
  bytes: "Uint8Array",
};

export function valueOf(
  field: Field,
  dialect: Dialect,
  profile: ValueProfile,
  declaredAs = "",
): Value {
  const { type: column } = field.column;
  const rules = column.dimensions ? profile.elements : profile.single;
  const named = own(rules?.names, column.name);
  const special =
    (column.epoch && rules?.counted) ??
    (column.words && rules?.worded) ??
    (hasBinaryLabels(field.column) ? rules?.binaryLabels : undefined);
  const converted =
    named ?? special ?? own(rules?.declared, declaredAs) ?? rules?.kinds?.[column.kind];
  const isLeft = profile.leavesArrays && column.dimensions !== undefined;
  const driver: DriverValue = isLeft ? { type: "string" } : dialect.driverValue(column);
  const stored = converted ?? (driver.type === "Buffer" ? profile.bytes : undefined) ?? driver.type;
  const type = requestedType(field, stored, profile) ?? stored;

  const isSet = column.kind === "set";
  const parser = converted || profile.parsesArrays ? column : driver;
  const dimensions = isSet && profile.setsAreLists ? 1 : (parser.dimensions ?? 0);
  const isText = dimensions === 0 && (isSet || column.dimensions !== undefined);
  const isListed = field.values !== undefined && type === stored && !isText && !named && !special;
  return { type, stored, dimensions, isArrayText: isText && !isSet, isListed };
}

function requestedType(
  { column, customType, validate }: Field,
  stored: ValueType,
  profile: ValueProfile,
): ValueType | undefined {
  if (!customType || customType.import || validate) return undefined;
  if (column.type.dimensions && !profile.offersForArrays) return undefined;
  const text = profile.offersForArrays ? customType.text.replace(/(\[\])+$/, "") : customType.text;
  return profile.offers?.(stored, column.type.kind)?.find((offer) => offer === text);
}
