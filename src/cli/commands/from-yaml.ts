import { Argument } from "commander";
import { generating, type CommandDefinition } from "../command";
import { fileOperands } from "../file-operands";

export const fromYaml: CommandDefinition = {
  ...generating(),
  name: "from-yaml",
  description: "generate from YAML or JSON schema files",
  argument: new Argument("<paths...>", "files, or folders of them"),
  examples: [
    "from-yaml schema.yaml --out src/entities",
    "from-yaml schemas --watch",
    "from-yaml schema.yaml --target sql --dialect mysql",
  ],
  sourceOf: (paths) => ({ yaml: fileOperands(paths) }),
};
