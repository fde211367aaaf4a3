// MikroORM reads some types back in a spelling that creates another type, or none. So it is told
// not to compare them.
// Needed for MikroORM 6 and 7.
import type { Model } from "../../../model/types";
import type { ColumnType } from "../../../schema/types";

export function hasUnstableType(type: ColumnType, { dialect, schema }: Model): boolean {
  const { kind, name, native, domain, dimensions } = type;
  if (dialect === "mssql")
    return /^(float|(small)?datetime|datetimeoffset|rowversion|binary\(\d+\))$/.test(native);
  if (dialect !== "postgres")
    return native === "" || name === "year" || (dialect === "mysql" && kind === "uuid");
  if (kind === "other" || kind === "timetz" || name === "bpchar" || name === "name") return true;
  if (dimensions) return domain !== undefined || /[( ]/.test(native);
  if (kind === "interval") return native.includes(" ");
  return (
    domain !== undefined &&
    schema.domains.some((outer) => outer.name === domain.name && outer.type.domain)
  );
}
