// Writes schemas/schema.json from the definition that validates. It needs a build.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import built from "../dist/sources/yaml/json-schema.js";

const filepath = fileURLToPath(new URL("../schemas/schema.json", import.meta.url));
const options = { ...(await resolveConfig(filepath)), filepath };
writeFileSync(filepath, await format(JSON.stringify(built.jsonSchema()), options));
