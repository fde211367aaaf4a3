import { rangeOfBits, type Range } from "../../dialects/facts";
import type { Bound } from "../../mapping/check-bounds";
import { integerRange } from "../../mapping/limits";
import { isInteger } from "../../schema/column-type";
import type { ColumnType } from "../../schema/types";
import type { ColumnSchemas } from "./column-schemas";

export interface NumberColumn {
  readonly type: ColumnType;
  readonly bounds: readonly Bound[];
  /** Whether a declared precision holds. */
  readonly isSized: boolean;
  /** Whether to take what a driver makes of an integer beyond 2^53, which `z.int()` refuses. */
  readonly mayBeRounded?: boolean;
}

export function numberSchema(column: NumberColumn, tools: ColumnSchemas): string {
  const { type, bounds } = column;
  if (isWhole(type)) return integerSchema(column, tools);
  const isFloat = type.kind === "real" || type.kind === "double";
  const limits: Bound[] = type.unsigned ? [{ side: "min", value: 0, isExclusive: false }] : [];
  const { precision, scale = 0 } = type;
  if (column.isSized && type.kind === "decimal" && precision !== undefined) {
    // Beyond 15 digits, the largest decimal arrives rounded up to the limit.
    const [value, isExclusive] = [Number(`1e${precision - scale}`), precision <= 15];
    limits.push({ side: "min", value: -value, isExclusive }, { side: "max", value, isExclusive });
  }
  const checks = boundChecks([...limits, ...safeBounds(column)]);
  const hasInfinity = isFloat && tools.facts.features.has("infiniteFloats");
  return hasInfinity && bounds.length === 0
    ? tools.helper("float")
    : `${tools.z()}.number()${checks}`;
}

function integerSchema({ type, bounds, mayBeRounded }: NumberColumn, tools: ColumnSchemas): string {
  const range = integerRange(type, tools.facts);
  if (range.max > Number.MAX_SAFE_INTEGER) {
    const limits: Bound[] = type.unsigned ? [{ side: "min", value: 0, isExclusive: false }] : [];
    const isRounded = type.kind === "bigint" && mayBeRounded;
    const base = isRounded ? tools.helper("roundedInt") : `${tools.z()}.int()`;
    return base + boundChecks([...limits, ...bounds]);
  }
  const named = namedRange(range, 32);
  if (named) return `${tools.z()}.${named}()${boundChecks(bounds)}`;
  const limits = (["min", "max"] as const).map((side) => ({
    side,
    value: Number(range[side]),
    isExclusive: false,
  }));
  return `${tools.z()}.int()${boundChecks([...limits, ...bounds])}`;
}

export function bigintSchema({ type, bounds }: NumberColumn, tools: ColumnSchemas): string {
  const named = namedRange(integerRange(type, tools.facts), 64) ?? "bigint";
  const whole = bounds.filter(({ value }) => Number.isInteger(value));
  return `${tools.z()}.${named}()${boundChecks(whole, "n")}`;
}

/** A bigint or decimal that arrives as text. */
export function numericTextSchema(column: NumberColumn, tools: ColumnSchemas): string {
  const { type } = column;
  const bounds = safeBounds(column);
  let base: string;
  if (type.kind === "bigint") {
    base = tools.helper(type.unsigned ? "uint64Text" : "int64Text");
  } else {
    const size =
      column.isSized && type.precision !== undefined ? [type.precision, type.scale ?? 0] : [];
    base = `${tools.helper("decimal")}(${size.join(", ")})`;
    if (type.unsigned) bounds.push({ side: "min", value: 0, isExclusive: false });
  }
  if (bounds.length === 0) return base;
  return `${base}.check(${tools.helper("asNumber")}(${tools.z()}.number()${boundChecks(bounds)}))`;
}

function isWhole({ kind, name }: ColumnType): boolean {
  return isInteger(kind) || kind === "boolean" || name === "oid";
}

function namedRange({ min, max }: Range, bits: number): string | undefined {
  if (max !== rangeOfBits(bits, min === 0n).max) return undefined;
  return `${min === 0n ? "uint" : "int"}${bits}`;
}

/** A value just inside a limit may arrive rounded to the limit itself. */
function safeBounds({ type, bounds }: NumberColumn): Bound[] {
  const isExact = isWhole(type) || (type.kind === "decimal" && (type.precision ?? Infinity) <= 15);
  return bounds.map((bound) =>
    isExact || bound.value === 0 ? bound : { ...bound, isExclusive: false },
  );
}

/** The tightest bound on each side, as calls. */
export function boundChecks(bounds: readonly Bound[], suffix = ""): string {
  const call = (side: Bound["side"], exclusiveName: string, sign: number): string => {
    const [bound] = bounds
      .filter((candidate) => candidate.side === side && Number.isFinite(candidate.value))
      .sort((a, b) => sign * (a.value - b.value) || Number(b.isExclusive) - Number(a.isExclusive));
    return bound ? `.${bound.isExclusive ? exclusiveName : side}(${bound.value}${suffix})` : "";
  };
  return call("min", "gt", -1) + call("max", "lt", 1);
}
