import { arrayTypeOf, unionOf } from "../../emit/literals";
import type { ModuleScope } from "../../emit/module-scope";
import { customTypeOf, literalUnion, orNull } from "../../emit/value-types";
import { isTimestamp } from "../../schema/column-type";
import type { ColumnType, DialectName } from "../../schema/types";
import type { RowMember } from "../rows/row-members";
import type { ValueType } from "../rows/row-value";
import type { SharedTypes } from "./shared-types";

/** What a column gives, and what it takes. Neither includes the column's NULL. */
interface Sides {
  readonly select: string;
  readonly write: string;
}

/** The types of one file's columns. */
export class ColumnTypes {
  constructor(
    private readonly dialect: DialectName,
    private readonly shared: SharedTypes,
    private readonly scope: ModuleScope,
  ) {}

  of(member: RowMember, isView: boolean): string {
    const { column, insert, readonly } = member.field;
    const wrap = (name: "InsertOnly" | "Invisible", type: string): string =>
      `${this.shared.use(name, this.scope)}<${type}>`;
    const plain = this.#plain(member, isView);
    const type = readonly && insert !== "never" ? wrap("InsertOnly", plain) : plain;
    return column.invisible ? wrap("Invisible", type) : type;
  }

  #plain(member: RowMember, isView: boolean): string {
    const { insert, nullable } = member.field;
    if (insert === "never") {
      const wrapper = isView
        ? this.shared.use("ViewColumn", this.scope)
        : this.scope.type("kysely", "GeneratedAlways");
      return `${wrapper}<${orNull(this.#select(member), nullable)}>`;
    }
    const type = this.#writable(member);
    // Kysely takes a nullable column as optional by itself.
    if (nullable || insert === "required") return orNull(type, nullable);
    return `${this.shared.use("Generated", this.scope)}<${type}>`;
  }

  #writable(member: RowMember): string {
    const { field, value } = member;
    const name = field.column.type.dimensions ? undefined : aliasFor(field.column.type, value.type);
    if (name && !hasCustomType(member) && !value.isListed && value.oddDate !== "infinity") {
      const alias = this.shared.alias(name, this.scope, (scope) => {
        const types = new ColumnTypes(this.dialect, this.shared, scope);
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
    if (value.oddDate === "infinity") return `${this.#spell("Date")} | number`;
    const listed = value.isListed ? literalUnion(field, this.scope) : undefined;
    const element = value.type === "bigint" ? listed?.replace(/\d+/g, "$&n") : listed;
    return arrayTypeOf(element ?? this.#spell(value.type), value.dimensions);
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
      // Only pg turns a value into JSON, and it takes an array for one of PostgreSQL's own.
      if (this.dialect !== "postgres" || value.type === "string" || value.dimensions > 0) {
        return arrayTypeOf("string", value.dimensions);
      }
      return `${this.shared.use("JsonInput", this.scope)}${isCustom ? `<${select}>` : ""}`;
    }
    if (isCustom || value.isListed) return select;
    if (value.isArrayText) {
      const element = literalUnion(field, this.scope) ?? "string";
      return `${arrayTypeOf(element, type.dimensions)} | string`;
    }
    if (value.type === "unknown") {
      return field.nullable ? select : `${this.scope.global("NonNullable")}<unknown>`;
    }
    const forms = acceptedForms(type, value.type, this.dialect).map((form) => this.#spell(form));
    const isWidened = value.dimensions === 0 || value.type === "point";
    return isWidened ? arrayTypeOf(unionOf([...new Set(forms)]), value.dimensions) : select;
  }

  #spell(type: ValueType): string {
    switch (type) {
      case "Date":
      case "Buffer":
        return this.scope.global(type);
      case "numberOrBigint":
        return "number | bigint";
      case "json":
        return this.shared.use("JsonValue", this.scope);
      case "interval":
        return this.shared.use("IntervalValue", this.scope);
      case "point":
        return "{ x: number; y: number }";
      case "circle":
        return "{ x: number; y: number; radius: number }";
      default:
        return type;
    }
  }
}

/** Kysely converts nothing, so a type that needs converting is not the type of the row's value. */
function hasCustomType({ field, value }: RowMember): boolean {
  return !!field.customType && !field.serialize && !(field.customElements && value.isArrayText);
}

/** The name for a kind of column that may take other values than it gives. */
function aliasFor({ kind }: ColumnType, type: ValueType): string | undefined {
  if (kind === "bigint") return "Int64";
  if (kind === "decimal") return "Decimal";
  if (kind === "date") return "DateOnly";
  if (kind === "json") return "Json";
  if (isTimestamp(kind)) return "Timestamp";
  if (type === "interval") return "Interval";
  return type === "point" ? "Point" : type === "circle" ? "Circle" : undefined;
}

/** The parameters that the driver stores correctly in a column whose value is `given`. */
function acceptedForms({ kind }: ColumnType, given: ValueType, dialect: DialectName): ValueType[] {
  if (given === "point" || given === "circle") return [dialect === "mysql" ? "Buffer" : "string"];
  if (given === "numberOrBigint") return [given];
  if (given === "interval") return [given, "string"];
  if (kind === "bigint") return [given, "number", "bigint", "string"];
  if (kind === "decimal") return [given, "number", "string"];
  if (kind !== "date" && !isTimestamp(kind)) return [given];
  // better-sqlite3 refuses a Date, and Oracle reads text by the session's format.
  if (dialect === "sqlite") return [given];
  return dialect === "oracle" ? [given, "Date"] : [given, "Date", "string"];
}
