import { Argument } from "commander";
import { generating, type CommandDefinition } from "../command";
import { defaultDatabase } from "../invocation";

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
  sourceOf: ([url]) => (url ? { url } : defaultDatabase),
};
