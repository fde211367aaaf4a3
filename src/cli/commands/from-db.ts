import { Argument } from "commander";
import { CodegenError } from "../../support/problems";
import { generating, type CommandDefinition } from "../command";

export const fromDb: CommandDefinition = {
  ...generating(),
  name: "from-db",
  description: "generate from a live database",
  argument: new Argument("[url]", "a URL or a SQLite file (default: DATABASE_URL, also from .env)"),
  examples: [
    "from-db postgres://localhost/shop --out src/entities",
    'from-db shop.db --target typeorm --exclude "audit_*"',
    "from-db --check",
  ],
  sourceOf([url]) {
    if (url === "") throw new CodegenError("The URL is empty: its variable is probably not set.");
    return url === undefined ? "database" : { url };
  },
};
