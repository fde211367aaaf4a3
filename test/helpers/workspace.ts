import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { repository, tempFolder, writeFiles } from "./folders";
import { execute } from "./project";

export const main = join(repository, "dist/cli/main.js");

/** The variables of the machine that would change what the command does. */
export const cleanEnv = {
  DATABASE_URL: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: undefined,
  CODEGEN_CACHE: tempFolder(),
};

export const shopSql = `
  CREATE TABLE customers (id INTEGER PRIMARY KEY, email TEXT NOT NULL);
  CREATE TABLE orders (id INTEGER PRIMARY KEY, customer_id INTEGER NOT NULL REFERENCES customers);`;

export const shopYaml = `tables:
  customers:
    columns:
      id: { type: integer, primaryKey: true }
      email: text
  orders:
    columns:
      id: { type: integer, primaryKey: true }
      customer_id: { references: customers.id }
`;

/** A user's folder, with the SQLite file shop.db and shop.yaml in it. */
export class Workspace {
  readonly folder: string;

  constructor(files: Record<string, string | Buffer> = {}) {
    this.folder = tempFolder({ "shop.yaml": shopYaml, ...files });
    this.sql(shopSql);
  }

  /** `line` is split at spaces. */
  codegen(line: string | string[], env: object = {}, cwd = ".") {
    const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
    return execute(process.execPath, [main, ...args], {
      cwd: join(this.folder, cwd),
      env: { ...cleanEnv, ...env },
    });
  }

  sql(statements: string, file = "shop.db") {
    new Sqlite(join(this.folder, file)).exec(statements).close();
  }

  write(files: Record<string, string | Buffer>) {
    writeFiles(this.folder, files);
  }

  read(path: string) {
    return readFileSync(join(this.folder, path), "utf8");
  }

  /** Without the manifest. */
  list(path = ".") {
    return readdirSync(join(this.folder, path))
      .filter((name) => !name.startsWith("."))
      .sort();
  }
}

/** The text of a target function that lists the classes, which is quicker than printing them. */
export const listTarget = `(model) => [
  { path: "classes.txt", content: model.entities.map((entity) => entity.className).join(" ") },
]`;
