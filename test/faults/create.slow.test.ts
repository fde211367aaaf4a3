// The Create law for the `sql` target, directly and through a snapshot, judged by the engine's dump.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src";
import { createDatabase, testOn, type Server } from "../helpers/databases";
import { ddlOf, schemaOf } from "../helpers/ddl";
import { schemaOf as schemaOfYaml } from "../helpers/read-yaml";
import { dumpOf } from "../laws/judge/dump";

const samples: [Server, string[]][] = [
  [
    "postgres",
    [
      "postgres/check-shapes",
      "postgres/inherits",
      "postgres/nulls-not-distinct",
      "postgres/sequence-inside-text-default",
      "postgres/sequence-shared-by-two-tables",
      "postgres/set-null-columns",
      "postgres/view-security-invoker",
      "settings/postgres",
    ],
  ],
  [
    "postgres18",
    [
      "postgres/not-null-not-valid",
      "postgres/temporal-keys",
      "postgres/virtual-generated",
      "settings/postgres",
      "settings/postgres18",
    ],
  ],
  ["mysql", ["mysql/system-versioned", "mysql/tinyint1-holding-codes", "settings/mysql"]],
  [
    "mysql8",
    [
      "mysql/check-with-string",
      "mysql/emoji-default",
      "mysql/emoji-enum",
      "mysql/index-options-dropped",
      "mysql/invisible-columns",
      "mysql/srid-dropped",
      "settings/mysql8",
    ],
  ],
  ["sqlite", ["sqlite/epoch-datetimes", "settings/sqlite"]],
];

const sqlOf = (name: string) =>
  readFileSync(join(__dirname, name.replace("settings/", "../ddl/settings/") + ".sql"), "utf8");

for (const [server, names] of samples) {
  testOn(server).each(names)(`${server}: the script makes %s again`, async (name) => {
    const original = await createDatabase(server, sqlOf(name));
    const source = { url: original.url };
    const { ddl, warnings } = await ddlOf({ source });
    expect(warnings).toEqual([]);
    const copy = await createDatabase(server, ddl);
    const dump = await dumpOf(original);
    expect(dump).not.toEqual([]);
    expect(await dumpOf(copy)).toEqual(dump);

    const schema = await schemaOf(original);
    // The dump shows an emoji among the labels as "?" too.
    if (name.includes("emoji")) expect(await schemaOf(copy)).toEqual(schema);
    const { files } = await generate({ source, target: "yaml", format: false });
    expect(await schemaOfYaml(files[0].content)).toEqual(schema);
  });
}

const losses: [Server, string, string[]][] = [
  [
    "postgres",
    "postgres/inherits",
    ['"ferries" loses INHERITS', 'The sequence "vessels_id_seq" is left out'],
  ],
  ["postgres", "postgres/nulls-not-distinct", ['of "users" loses NULLS NOT DISTINCT']],
  [
    "postgres",
    "postgres/set-null-columns",
    ['of "posts" loses ON DELETE SET NULL of only some columns'],
  ],
  [
    "postgres",
    "settings/postgres",
    [
      "loses MATCH FULL",
      "loses NOT VALID",
      "loses its included columns",
      'The index "by_name" of "crates" loses its collation',
      'The type "depot.Pair" is left out',
    ],
  ],
  [
    "postgres18",
    "postgres/temporal-keys",
    ['of "rooms" loses WITHOUT OVERLAPS', "is left out: its PERIOD"],
  ],
  ["postgres18", "postgres/not-null-not-valid", ['"readings.b" loses NOT NULL NOT VALID']],
  ["mysql", "mysql/system-versioned", ['"tariffs" loses its system versioning']],
  ["mysql8", "mysql/srid-dropped", ['"places.spot" loses its SRID 4326']],
  [
    "mysql8",
    "mysql/index-options-dropped",
    [
      '"by_n" of "notes" loses its invisibility',
      '"words" of "notes" loses its options',
      "loses the order",
    ],
  ],
];

for (const [server, name, expected] of losses) {
  testOn(server)(`a translation of ${name} names what it loses, and runs`, async () => {
    const { url } = await createDatabase(server, sqlOf(name));
    const { ddl, warnings } = await ddlOf({ source: { url }, dialect: "sqlite" });
    expect(warnings).toEqual(
      expect.arrayContaining(expected.map((text) => expect.stringContaining(text))),
    );
    await createDatabase("sqlite", ddl);
  });
}

test("a filter keeps the sequences and types that the remaining tables need", async () => {
  const { url } = await createDatabase("postgres", sqlOf("settings/postgres"));
  const { ddl, warnings, model } = await ddlOf({ source: { url }, include: ["lids"] });
  expect(model.schema.sequences?.map(({ name, ownedBy }) => [name, ownedBy])).toEqual([
    ["Odd count", undefined],
    ["boxes_id_seq", undefined],
  ]);
  expect(warnings).toEqual([expect.stringContaining('"lids" does not inherit')]);
  await createDatabase("postgres", ddl);
});
