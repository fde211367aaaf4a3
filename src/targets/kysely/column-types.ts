import { arrayTypeOf, stringLiteral, unionOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import type { RowMember } from "../../mapping/rows";
import { customTypeOf, literalUnion, orNull, unpaddedValues } from "../../mapping/value-types";
import type { ValueType } from "../../mapping/values";
import { isTimestamp } from "../../schema/column-type";
import type { ColumnType } from "../../schema/types";
import type { KyselyContext } from "./context";
import type { KyselyProfile } from "./profile";

/** What a column gives, and what it takes. Neither includes the column's NULL. */
interface Sides {
  readonly select: string;
  readonly write: string;
}

/** The types of one file's columns. */
export class ColumnTypes {
  constructor(
    private readonly context: KyselyContext,
    private readonly scope: ModuleScope,
  ) {}

  of(member: RowMember, isView: boolean): string {
    const { field, insert, isUpdatable } = member;
    const wrap = (name: "InsertOnly" | "Invisible", type: string): string =>
      `${this.context.shared.use(name, this.scope)}<${type}>`;
    const plain = this.#plain(member, isView);
    const type = !isUpdatable && insert !== "never" ? wrap("InsertOnly", plain) : plain;
    return field.column.invisible ? wrap("Invisible", type) : type;
  }

  #plain(member: RowMember, isView: boolean): string {
    const { insert, isUpdatable, field } = member;
    const { nullable } = field;
    const { refusesNewNulls } = field.column;
    if (insert === "never" ? isUpdatable : nullable && refusesNewNulls) {
      const { select, write } = this.#sides(member);
      const update = orNull(write, nullable && !refusesNewNulls);
      const inserted = { never: "never", optional: `${update} | undefined`, required: update };
      return `${this.scope.type("kysely", "ColumnType")}<${orNull(select, nullable)}, ${inserted[insert]}, ${update}>`;
    }
    if (insert === "never") {
      const wrapper = isView
        ? this.context.shared.use("ViewColumn", this.scope)
        : this.scope.type("kysely", "GeneratedAlways");
      return `${wrapper}<${orNull(this.#select(member), nullable)}>`;
    }
    const type = this.#writable(member);
    // Kysely takes a nullable column as optional by itself.
    if (nullable || insert === "required") return orNull(type, nullable);
    return `${this.context.shared.use("Generated", this.scope)}<${type}>`;
  }

  #writable(member: RowMember): string {
    const { field, value } = member;
    const name = field.column.type.dimensions ? undefined : aliasFor(field.column.type, value.type);
    if (name && !hasCustomType(member) && !value.isListed && member.oddDate !== "infinity") {
      const alias = this.context.shared.alias(name, this.scope, (scope) => {
        const types = new ColumnTypes(this.context, scope);
        const sides = types.#sides(member);
        return sides.select === sides.write ? undefined : types.#columnType(sides);
      });
      if (alias) return alias;
    }
    const sides = this.#sides(member);
    return sides.select === sides.write ? sides.select : this.#columnType(sides);
  }

  #columnType({ select, write }: Sides): string {
    return `${this.scope.type("kysely", "ColumnType")}<${select}, ${write}, ${write}>`;
  }

  #select(member: RowMember): string {
    const { field, value } = member;
    const custom = hasCustomType(member) ? customTypeOf(field, this.scope) : undefined;
    if (custom) return custom;
    if (member.oddDate === "infinity") return `${this.scope.global("Date")} | number`;
    return this.context.valueType(field, this.scope, value);
  }

  #sides(member: RowMember): Sides {
    const select = this.#select(member);
    return { select, write: this.#write(member, select) };
  }

  #write(member: RowMember, select: string): string {
    const { field, value } = member;
    const { type } = field.column;
    const isCustom = hasCustomType(member);
    if (type.kind === "json" && !value.isArrayText) {
      // A driver that turns a value into JSON takes an array for one of the engine's own.
      if (!this.context.profile.writesJson || value.type === "string" || value.dimensions > 0) {
        return arrayTypeOf("string", value.dimensions);
      }
      return `${this.context.shared.use("JsonInput", this.scope)}${isCustom ? `<${select}>` : ""}`;
    }
    if (isCustom) return select;
    if (value.isListed) return unionOf([select, ...unpaddedValues(field).map(stringLiteral)]);
    if (value.isArrayText) {
      const element = literalUnion(field, this.scope) ?? "string";
      return `${arrayTypeOf(element, type.dimensions)} | string`;
    }
    if (value.type === "unknown") {
      return field.nullable ? select : `${this.scope.global("NonNullable")}<unknown>`;
    }
    const forms = acceptedForms(type, value.type, this.context.profile).map((form) =>
      this.context.elementType(form, this.scope),
    );
    const isWidened = value.dimensions === 0 || value.type === "point";
    return isWidened ? arrayTypeOf(unionOf([...new Set(forms)]), value.dimensions) : select;
  }
}

/** Kysely converts nothing, so a type that needs converting is not the type of the row's value. */
function hasCustomType({ field, value }: RowMember): boolean {
  return !!field.customType && !field.serialize && !(field.customElements && value.isArrayText);
}

/** The name for a kind of column that may take other values than it gives. */
function aliasFor({ kind, epoch }: ColumnType, type: ValueType): string | undefined {
  if (epoch) return undefined;
  if (kind === "bigint") return "Int64";
  if (kind === "decimal") return "Decimal";
  if (kind === "date") return "DateOnly";
  if (kind === "json") return "Json";
  if (isTimestamp(kind)) return "Timestamp";
  if (type === "interval") return "Interval";
  return type === "point" ? "Point" : type === "circle" ? "Circle" : undefined;
}

/** The parameters that the driver stores correctly in a column whose value is `given`. */
function acceptedForms(
  { kind }: ColumnType,
  given: ValueType,
  profile: KyselyProfile,
): ValueType[] {
  if (given === "point" || given === "circle") return [profile.shapes];
  if (given === "numberOrBigint") return [given];
  if (given === "interval") return [given, "string"];
  if (given === "Buffer" && (kind === "enum" || kind === "set")) return [given, "string"];
  if (kind === "bigint") return [given, "number", "bigint", "string"];
  if (kind === "decimal") return [given, "number", "string"];
  return kind === "date" || isTimestamp(kind) ? [given, ...profile.dates] : [given];
}
