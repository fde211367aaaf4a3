/** How the application's driver is set up. A key that is left out means the driver's default. */
export interface DriverSettings {
  /** What a 64-bit integer arrives as. */
  readonly bigint?: "string" | "number" | "bigint";
  /** What a decimal arrives as. */
  readonly decimal?: "string" | "number";
  /** What a date without a time arrives as. */
  readonly date?: "Date" | "string";
  /** What a timestamp arrives as, with or without a time zone. */
  readonly timestamp?: "Date" | "string";
  /** Whether a JSON column arrives parsed, or as its text. */
  readonly json?: "parsed" | "string";
}

/** The settings of a target that describes rows as the driver hands them out. */
export interface RowOptions extends DriverSettings {
  /** Spells names as Kysely's `CamelCasePlugin` does. Default: as the database does. */
  readonly camelCase?: boolean;
}
