import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { sharedPath } from "../samples";
import type { Server } from "./statements";

export interface DocumentedView {
  columns: Record<string, string>;
  since?: Record<string, string>;
}

export function documentedViews(server: Server): Record<string, DocumentedView> {
  return JSON.parse(readFileSync(sharedPath("catalogs", "catalogs.json"), "utf8"))[server];
}

/** SQLite with a table for each catalog view, so that a query for any other column fails. */
export class EmbeddedCatalog {
  readonly database = new Sqlite(":memory:").exec("ATTACH ':memory:' AS sys");
  /** Every statement that the product sent. */
  readonly received: string[] = [];
  /** Runs before each of them, to change the schema or fail at a chosen moment. */
  beforeQuery: (sql: string) => void = () => {};

  constructor(views: Record<string, DocumentedView>, release = Infinity) {
    for (const [view, { columns, since = {} }] of Object.entries(views)) {
      const definitions = Object.entries(columns)
        .filter(([name]) => !(parseFloat(since[name]) > release))
        .map(([name, type]) => `"${name}" ${storageOf(type)}`);
      this.database.exec(`CREATE TABLE ${view} (${definitions.join()})`);
    }
  }

  insert(view: string, row: Record<string, unknown>) {
    const entries = Object.entries(row).filter(([, value]) => value !== undefined);
    const columns = entries.map(([name]) => `"${name}"`);
    this.database
      .prepare(`INSERT INTO ${view} (${columns}) VALUES (${columns.map(() => "?")})`)
      .run(entries.map(([, value]) => (typeof value === "boolean" ? Number(value) : value)));
  }

  /** Edits the rows, to describe what the reconstruction from DDL does not. */
  patch(sql: string) {
    this.database.exec(sql);
    return this;
  }

  receive(sql: string) {
    this.received.push(sql);
    this.beforeQuery(sql);
  }
}

function storageOf(type: string) {
  if (type === "bit") return "bit DEFAULT 0";
  if (type === "char(2)") return "text COLLATE RTRIM";
  return /int$|^NUMBER/.test(type) ? "integer" : "text";
}
