import { z } from "zod";
import { schemaFile } from "./definition";

/** For editors. It has each key in its usual spelling, although the reader takes others too. */
export function jsonSchema(): object {
  const { $schema, ...schema } = z.toJSONSchema(schemaFile, { io: "input", target: "draft-7" });
  const anchorHolders = { "^(x-|[._])": {} };
  return { $schema, title: "entity-codegen schema", ...schema, patternProperties: anchorHolders };
}
