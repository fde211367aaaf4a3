import type { Facts } from "../../dialects/facts";
import { literalValue } from "../../dialects/parse-default";
import { isInteger, isNumeric, isText, isTimestamp } from "../../schema/column-type";
import type { ColumnType, Literal } from "../../schema/types";

/** The value as the target's type takes it, unless it is no value of that type. */
export function translateLiteral(
  value: Literal,
  source: ColumnType,
  target: ColumnType,
  to: Facts,
): string | undefined {
  if (typeof value !== "string") return jsonArray(value, source);
  const { kind } = target;
  if (value.includes("\0") || (value === "" && !to.features.has("emptyText"))) return undefined;
  if (source.dimensions) return undefined;
  if (isNumeric(kind)) return numberFor(value, source, target);
  if (kind === "enum") return target.values?.includes(value) ? value : undefined;
  if (kind === "uuid") return uuid.test(value) ? value : undefined;
  if (kind === "json") return isJson(value) ? value : undefined;
  if (kind === "date" || isTimestamp(kind)) return momentFor(value, target, to);
  if (kind === "time") return timeOfDay.test(value) ? value : undefined;
  return isText(kind) || kind === "boolean" || kind === "xml"
    ? literalValue(value, target)
    : undefined;
}

const uuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const timeOfDay = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?$/;
const moment = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d)?(\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

function numberFor(value: string, source: ColumnType, target: ColumnType): string | undefined {
  if (source.kind === "boolean") return literalValue(value, source) === "true" ? "1" : "0";
  const text = source.kind === "money" ? value.replace(/[$,]/g, "") : value;
  if (isInteger(target.kind)) return /^(-?\d+)(\.0*)?$/.exec(text)?.[1];
  return literalValue(text, target);
}

function momentFor(value: string, { kind }: ColumnType, to: Facts): string | undefined {
  const [, day, minutes = "00:00", seconds = ":00", fraction = "", zone] = moment.exec(value) ?? [];
  const time = minutes + seconds;
  // This also refuses MySQL's 0000-00-00.
  if (!day || Number.isNaN(Date.parse(`${day}T${time}Z`))) return undefined;
  if (kind === "date" || (value === day && kind === "timestamp")) return day;
  const offset = zone
    ?.replace("Z", "+00")
    .replace(/^(...):?(..)?$/, (_, h, m = "00") => `${h}:${m}`);
  if (kind === "timestamp" || to.features.has("zoneOffsets")) {
    return `${day} ${time}${fraction}${kind === "timestamptz" ? (offset ?? "") : ""}`;
  }
  const utc = new Date(`${day}T${time}${offset ?? "Z"}`).toJSON() as string | null;
  // MySQL's timestamp has a range of its own, whose ends depend on the session's zone.
  if (!utc || utc < "1970-01-02" || utc > "2038-01-18") return undefined;
  return utc.slice(0, 19).replace("T", " ") + fraction;
}

function jsonArray(items: readonly string[], { kind }: ColumnType): string | undefined {
  const isBare = isNumeric(kind) || kind === "boolean" || kind === "json";
  const text = `[${items.map((item) => (isBare ? item : JSON.stringify(item))).join(", ")}]`;
  return isJson(text) ? text : undefined;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
