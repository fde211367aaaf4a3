import { Argument } from "commander";
import { generating, type CommandDefinition } from "../command";
import { fileOperands } from "../file-operands";

export const fromSql: CommandDefinition = {
  ...generating(),
  name: "from-sql",
  description: "generate from DDL or migrations, run in an embedded database",
  argument: new Argument("<paths...>", "SQL files, or folders of migrations"),
  examples: [
    "from-sql schema.sql --dialect sqlite",
    "from-sql migrations --dialect postgres --target kysely",
  ],
  sourceOf: (paths) => ({ sql: fileOperands(paths) }),
};
