/** What differs between the versions of MySQL and MariaDB. */
export interface Server {
  readonly isMariadb: boolean;
  /** Else a literal default is reported bare, without quotes. */
  readonly reportsDefaultsAsSql: boolean;
  /** Whether SQL in the catalog is escaped once more than it was written. */
  readonly escapesSql: boolean;
  readonly hasComputedColumns: boolean;
  readonly hasIndexExpressions: boolean;
  readonly hasSrids: boolean;
  /** Whether a column's SRID is in a table of its own, and not even in SHOW CREATE. */
  readonly listsSridsApart: boolean;
  readonly hasInvisibleIndexes: boolean;
  readonly hasChecks: boolean;
  /** Whether the catalog tells a column's check from a table's. */
  readonly hasCheckLevels: boolean;
}

export function serverOf(version: string): Server {
  const isMariadb = /mariadb/i.test(version);
  // Behind some proxies, MariaDB's version has a prefix for old clients.
  const numbers = version.replace(/^5\.5\.5-(?=\d)/, "").split(".");
  const [major = 0, minor = 0, patch = 0] = numbers.map((part) => parseInt(part, 10));
  const release = major * 10_000 + minor * 100 + patch;
  const since = (mysql: number, mariadb: number): boolean =>
    release >= (isMariadb ? mariadb : mysql);
  return {
    isMariadb,
    reportsDefaultsAsSql: since(Infinity, 10_02_07),
    escapesSql: since(8_00_00, Infinity),
    hasComputedColumns: since(5_07_06, 10_02_05),
    hasIndexExpressions: since(8_00_13, Infinity),
    hasSrids: since(8_00_03, Infinity),
    listsSridsApart: since(Infinity, 10_01_04),
    hasInvisibleIndexes: since(8_00_00, 10_06_00),
    hasChecks: since(8_00_16, major === 10 && minor === 2 ? 10_02_22 : 10_03_10),
    hasCheckLevels: since(Infinity, 10_05_10),
  };
}
