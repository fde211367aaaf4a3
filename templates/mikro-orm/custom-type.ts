import { Type, type Platform, type TransformContext } from "@mikro-orm/core";

interface CustomField<T> {
  /** Such as `Turn.roll`, for errors. */
  name: string;
  /** Completes "must be". */
  description?: string;
  validate?: (value: unknown) => T | undefined;
  serialize?: (value: T) => unknown;
  /** What converts the column's own values, such as JSON. */
  column?: Type<unknown, unknown>;
}

/** A field of the user's own type, which is validated as it is loaded and as it is saved. */
export class CustomFieldType<T> extends Type<unknown, unknown> {
  private readonly field: CustomField<T>;

  constructor(field: CustomField<T>) {
    super();
    this.field = field;
  }

  override convertToJSValue(value: unknown, platform: Platform): unknown {
    if (value == null) return value;
    return this.validate(this.column()?.convertToJSValue(value, platform) ?? value);
  }

  override convertToDatabaseValue(
    value: unknown,
    platform: Platform,
    context?: TransformContext,
  ): unknown {
    if (value == null) return value;
    const valid = this.validate(value);
    const stored = this.field.serialize ? this.field.serialize(valid) : valid;
    return this.column()?.convertToDatabaseValue(stored, platform, context) ?? stored;
  }

  override toJSON(value: unknown): unknown {
    return value != null && this.field.serialize ? this.field.serialize(value as T) : value;
  }

  private column(): Type<unknown, unknown> | undefined {
    const { platform, meta, prop } = this;
    return this.field.column && Object.assign(this.field.column, { platform, meta, prop });
  }

  private validate(value: unknown): T {
    const { name, description = "valid", validate } = this.field;
    if (!validate) return value as T;
    let valid: T | undefined;
    let cause: unknown;
    try {
      valid = validate(value);
    } catch (error) {
      cause = error;
    }
    if (valid !== undefined) return valid;
    const reason = cause instanceof Error ? `: ${cause.message}` : "";
    throw Object.assign(new TypeError(`${name} must be ${description}${reason}`), { cause });
  }
}
