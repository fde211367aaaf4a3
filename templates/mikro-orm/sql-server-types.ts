import { Type, type Platform } from "@mikro-orm/core";

/** Text that is written with an N, as the driver's own type for `nvarchar` does. */
export class SqlServerTextType extends Type<unknown, unknown> {
  override convertToDatabaseValue(value: unknown, platform: Platform): unknown {
    return platform.getMappedType("nvarchar").convertToDatabaseValue(value, platform);
  }

  override convertToJSValue(value: unknown, platform: Platform): unknown {
    return platform.getMappedType("nvarchar").convertToJSValue(value, platform);
  }

  override get runtimeType(): string {
    return "string";
  }
}

/** SQL Server's `date`, as text. With MikroORM's own type, each loaded row counts as changed. */
export class SqlServerDateType extends Type<unknown, unknown> {
  override convertToJSValue(value: unknown, platform: Platform): unknown {
    return value instanceof Date ? wallClock(value, platform).slice(0, 10) : value;
  }

  override compareAsType(): string {
    return "string";
  }

  /** A relation to such a key remembers the driver's `Date`. */
  override compareValues(a: unknown, b: unknown): boolean {
    const [first, second] = [a, b].map((value) => this.convertToJSValue(value, this.platform!));
    return first === second;
  }

  override ensureComparable(): boolean {
    return true;
  }
}

/** SQL Server's `time`, as text with its whole fraction. MikroORM's own type leaves it a `Date`. */
export class SqlServerTimeType extends SqlServerDateType {
  override convertToJSValue(value: unknown, platform: Platform): unknown {
    if (!(value instanceof Date)) return value;
    // Despite its name, the driver gives this in seconds.
    const { nanosecondsDelta = 0 } = value as { nanosecondsDelta?: number };
    const text = wallClock(value, platform).slice(11, 23) + nanosecondsDelta.toFixed(7).slice(5);
    return text.replace(/\.?0*$/, "");
  }
}

/** The driver reads such a value as UTC or as local time, whichever it was told. */
function wallClock(value: Date, platform: Platform): string {
  const config = platform.getConfig();
  const driver = Object(config.get("driverOptions"));
  const isUtc = (driver.connection ?? driver).options?.useUTC ?? config.get("forceUtcTimezone");
  if (isUtc) return value.toISOString();
  const shifted = new Date(0);
  shifted.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  shifted.setUTCHours(
    value.getHours(),
    value.getMinutes(),
    value.getSeconds(),
    value.getMilliseconds(),
  );
  return shifted.toISOString();
}
