type Dialect = "postgres" | "mysql" | "sqlite" | "mssql" | "oracle";

/** Decides what the driver's rows look like. */
export const dialect = "postgres" as Dialect;
