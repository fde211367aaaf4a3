import type { RowOptions } from "../config/target-options";
import type { Facts } from "../dialects/facts";
import { factsOf } from "../dialects/registry";
import type { Field, Model, RowModel } from "../model/types";
import { placeOf } from "../schema/names";
import type { Write } from "../schema/types";
import { each } from "../support/collections";
import { quoted } from "../support/problems";
import { toCamelCase } from "./camel-case";
import { warnOfInexactDriver } from "./inexact-driver";
import { Mapping, type MappingContext } from "./mapping";
import type { Value, ValueProfile } from "./values";

export interface RowMember {
  /** The property of a row that holds the column. */
  readonly key: string;
  readonly field: Field;
  readonly value: Value;
  /**
   * What the column's default shows to be among its dates: pg gives `infinity` as a number, and
   * mysql2 gives `0000-00-00` as an invalid Date.
   */
  readonly oddDate: "infinity" | "zero" | undefined;
  /** The field's, but a view's column takes a value where the view does. */
  readonly insert: Field["insert"];
  readonly isUpdatable: boolean;
}

/** For the targets that describe rows as the driver hands them out, set up as `options` say. */
export class RowMapping extends Mapping {
  constructor(
    model: Model,
    readonly options: RowOptions,
    context: MappingContext,
  ) {
    super(model, driverProfile(options, factsOf(model.dialect)), context);
    warnOfInexactDriver(this);
  }

  /** The properties of a table's rows, in the order of its columns. */
  members(row: RowModel): RowMember[] {
    const members = new Map<string, RowMember>();
    const label = ({ column }: Field): string =>
      placeOf(row.table, this.model.dialect, column.name);
    const { bigint = "number" } = this.options;
    const widened = bigint === "number" ? [] : (this.dialect.widenedColumns?.(row.table) ?? []);
    for (const field of row.fields) {
      const { name } = field.column;
      const key = this.options.camelCase ? toCamelCase(name, this.facts) : name;
      const value: Value = widened.includes(field.column)
        ? { ...this.value(field), type: bigint === "string" ? "numberOrString" : "numberOrBigint" }
        : this.value(field);
      const hidden = members.get(key)?.field;
      if (hidden) {
        const clash = `CamelCasePlugin turns both ${label(hidden)} and ${label(field)} into ${quoted(key)}`;
        this.warn("name-conflict", `${clash}, and a row holds only the last.`);
      }
      if (value.type === "unknown" && !field.customType) {
        const advice = `Set models.${row.className}.fields[${quoted(name)}].type.`;
        const writing = this.isShape(field.column.type)
          ? " Write it as bytes, or with ST_GeomFromText."
          : "";
        this.warn(
          "unknown-type",
          `What the driver gives for ${label(field)} is unknown. ${advice}${writing}`,
        );
      }
      members.set(key, {
        key,
        field,
        value,
        oddDate: oddDateOf(field, value),
        ...writesOf(row, field),
      });
    }
    return [...members.values()];
  }
}

/** No rule for elements: pg has a parser of its own for each array type, which settings leave alone. */
function driverProfile(
  { bigint, decimal, date, timestamp, json, arrays }: RowOptions,
  facts: Facts,
): ValueProfile {
  const times = { date, timestamp, timestamptz: timestamp };
  const kinds = { bigint, decimal, ...times, json: json === "parsed" ? "json" : json } as const;
  if (bigint !== "bigint" || !facts.features.has("oneIntegerType"))
    return {
      single: { kinds, counted: "number", binaryLabels: "Buffer" },
      leavesArrays: arrays === "string" || undefined,
    };
  // The driver then has one switch for all integers, and a whole decimal is stored as an integer.
  const integers = each(["boolean", "tinyint", "smallint", "integer"], "bigint");
  return {
    single: {
      kinds: { ...kinds, ...integers, ...each(["decimal", "money"], "numberOrBigint") },
      counted: "numberOrBigint",
      worded: "string",
    },
  };
}

function writesOf({ table }: RowModel, field: Field): Pick<RowMember, "insert" | "isUpdatable"> {
  const { insert, readonly, column } = field;
  if (table.kind === "table") return { insert, isUpdatable: insert !== "never" && !readonly };
  const takes = (write: Write): boolean => !!column.writable && !!table.accepts?.includes(write);
  // The catalog does not say which of a view's columns the table beneath requires.
  return {
    insert: takes("insert") ? "optional" : "never",
    isUpdatable: takes("update") && !readonly,
  };
}

function oddDateOf({ default: given }: Field, { type, dimensions }: Value): RowMember["oddDate"] {
  if (type !== "Date" || dimensions > 0 || given?.kind !== "literal") return undefined;
  if (/^-?infinity$/i.test(String(given.value))) return "infinity";
  return String(given.value).startsWith("0000-00-00") ? "zero" : undefined;
}
