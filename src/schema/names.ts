import { quoted } from "../support/problems";
import type { DialectName, QualifiedName } from "./types";

const defaultSchemas: Readonly<Record<DialectName, string>> = {
  postgres: "public",
  mysql: "",
  sqlite: "main",
  mssql: "dbo",
  oracle: "",
};

export function defaultSchemaOf(dialect: DialectName): string {
  return defaultSchemas[dialect];
}

/** A key for maps. No engine allows NUL in a name, whereas all allow dots. */
export function keyOf({ schema, name }: QualifiedName): string {
  return `${schema}\0${name}`;
}

/** The name as users write it: `order` in the default schema, else `sales.order`. */
export function displayName({ schema, name }: QualifiedName, dialect: DialectName): string {
  return schema === defaultSchemas[dialect] ? name : `${schema}.${name}`;
}

export function qualifiedName({ schema, name }: QualifiedName): QualifiedName {
  return { schema, name };
}

/** `"sales.order.total"`, for a warning. */
export function placeOf(owner: QualifiedName, dialect: DialectName, column?: string): string {
  return quoted(displayName(owner, dialect) + (column === undefined ? "" : `.${column}`));
}

export function isDotted({ schema, name }: QualifiedName): boolean {
  return (schema + name).includes(".");
}
