import type { CommandDefinition } from "../command";

export const init: CommandDefinition = {
  name: "init",
  description: "write a config that fits this project",
  flags: [],
  examples: ["init"],
  run: async (_, terminal) => (await import("../init/run-init")).runInit(terminal),
};
