import { enumsFile } from "../../emit/value-types";
import type { Target } from "../target";

export const mikroOrm: Target = {
  hasJoinedInheritance: (options) => options.mikroOrm?.version !== 6,
  render: (model) => enumsFile(model),
};
