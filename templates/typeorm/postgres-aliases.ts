// PostgreSQL cuts a name at 63 bytes, where TypeORM counts characters and so loses that column.
import { DriverUtils } from "typeorm/driver/DriverUtils.js";
import { patch } from "./internals";

interface Limits {
  maxAliasLength?: number;
}

export function postgresAliases(): void {
  patch(DriverUtils, "buildAlias", (_, proceed: (...args: unknown[]) => string, driver: Limits) => {
    const alias = proceed();
    const bytes = encodeURI(alias).replace(/%../g, "_").length;
    const fits = bytes <= (driver.maxAliasLength ?? bytes);
    // A lower limit has TypeORM take a hash in its place.
    return fits ? alias : proceed({ maxAliasLength: alias.length - 1 }, undefined, alias);
  });
}
