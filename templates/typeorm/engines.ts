import type { DataSource } from "typeorm";

export type Driver = DataSource["driver"];

export function isPostgres({ options }: Driver): boolean {
  return options.type.includes("postgres");
}

export function isMysql({ options }: Driver): boolean {
  return /mysql|mariadb/.test(options.type);
}

export function isSqlite(driver: Driver): boolean {
  return driver.supportedDataTypes.includes("unsigned big int");
}
