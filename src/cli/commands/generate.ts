import { generating, type CommandDefinition } from "../command";

export const generate: CommandDefinition = {
  ...generating(),
  name: "generate",
  description: "generate everything in codegen.config.*",
  examples: ["generate", "generate --check", "generate --project billing --watch"],
};
