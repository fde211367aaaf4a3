import { Type } from "@mikro-orm/core";

/**
 * A time in SQLite, stored as text in UTC like CURRENT_TIMESTAMP. MikroORM's own type stores a
 * number, and at the next flush rewrites each row that it has loaded with text.
 */
export class SqliteTimestampType extends Type<unknown, unknown> {
  override convertToJSValue(value: unknown): unknown {
    if (typeof value === "number") return new Date(value);
    if (typeof value !== "string") return value;
    const hasNoZone = /^\d{4}-\d\d-\d\d[ T][\d:.]+$/.test(value);
    return new Date(hasNoZone ? `${value.replace(" ", "T")}Z` : value);
  }

  override convertToDatabaseValue(value: unknown): unknown {
    if (!(value instanceof Date)) return value;
    if (Number.isNaN(value.getTime())) return null;
    return value
      .toISOString()
      .replace("T", " ")
      .replace(/(\.000)?Z$/, "");
  }

  override getColumnType(): string {
    return "datetime";
  }

  override compareAsType(): string {
    return "string";
  }
}
