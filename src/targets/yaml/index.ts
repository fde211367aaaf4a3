import { keyOf } from "../../schema/names";
import type { Target } from "../target";
import { writeSchema } from "./write-schema";

export const yaml: Target = {
  shownNames: [],
  render({ schema, omittedTables }) {
    // What only `models` leaves out is still in the Schema.
    const present = new Set(schema.tables.map(keyOf));
    const filteredOut = omittedTables.filter((table) => !present.has(keyOf(table)));
    return [{ path: "schema.yaml", content: writeSchema(schema, filteredOut) }];
  },
};
