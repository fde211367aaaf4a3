import type Sqlite from "better-sqlite3";
import { loadDriver } from "../load-driver";

export function loadSqlite(nativeBinding?: string): Promise<typeof Sqlite> {
  // Later versions of the driver need Node 22.
  const installName =
    parseInt(process.versions.node, 10) < 22 ? "better-sqlite3@12" : "better-sqlite3";
  return loadDriver(installName, async () => {
    const { default: driver } = await import("better-sqlite3");
    // The native part loads only with the first database.
    new driver(":memory:", { nativeBinding }).close();
    return driver;
  });
}
