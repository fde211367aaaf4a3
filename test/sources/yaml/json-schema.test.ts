import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { parse } from "yaml";
import { jsonSchema } from "../../../src/sources/yaml/json-schema";
import { repository } from "../../helpers/folders";
import { schemaOf, snapshotOf, withColumn } from "../../helpers/read-yaml";
import { examples } from "../../helpers/yaml-arbitraries";

const shipped = JSON.parse(readFileSync(join(repository, "schemas/schema.json"), "utf8"));
const accepts = new Ajv({ allowUnionTypes: true }).compile(shipped);

test("schemas/schema.json is fresh (`npm run schema` writes it)", () => {
  expect(shipped).toEqual(jsonSchema());
});

test.each(Object.entries(examples))(
  "it accepts %s, whose snapshot reads the same",
  async (_, text) => {
    expect(accepts(parse(text)) || accepts.errors).toBe(true);
    const snapshot = await snapshotOf(text.replace(/^models:[^]*/m, ""));
    expect(accepts(parse(snapshot)) || accepts.errors).toBe(true);
    expect(await schemaOf(snapshot)).toStrictEqual(await schemaOf(text));
  },
);

test.each(["{ type: int, nulable: true }", "{ type: int, generated: often }", "[int]"])(
  "it refuses the column %s",
  (column) => {
    expect(accepts(parse(withColumn(column)))).toBe(false);
  },
);
