import { generateYaml } from "../helpers/models";

const tables = `
enums: { mood: [glad, sad] }
tables:
  pet:
    columns:
      id: { type: integer, primaryKey: true }
      kind: text
      mood: mood?
      born: date?
      legs: integer[]?
      owner_type: text?
      owner_id: integer?
  cat: { columns: { id: { references: pet.id, primaryKey: true }, lives: integer } }
  log: { columns: { line: text } }
models:`;
const firstLine = tables.split("\n").length + 1;
const root = "Pet: { discriminator: kind }";

test.each([
  ["Pett: { comment: x }", /no table gives a class of this name[^]*"Pet"/],
  ["A: { table: pett }", /there is no table "pett"[^]*Did you mean "pet"/],
  ["Pet: { fields: { kin: sort } }", /no column "kin"[^]*Did you mean "kind"/],
  ["Pet: { fields: { id: false } }", /primary key or discriminator cannot be left out/],
  ["Pet: { fields: { kind: 2 legs } }", /"2 legs" is no valid identifier/],
  ["Pet: { fields: { kind: a, mood: a } }", /the name "a" belongs to the column/],
  ["Pet: { fields: { kind: { transient: true } } }", /is a column, so it cannot be transient/],
  ["Pet: { fields: { extra: { transient: true } } }", /needs a `type`/],
  ["Pet: { fields: { kind: { type: ./none.ts#Kind } } }", /there is no none\.ts/],
  ["Pet: { fields: { kind: { type: 'string; evil()' } } }", /is no type/],
  ["Pet: { fields: { id: { default: many } } }", /default: must be a whole number/],
  ["Pet: { fields: { kind: { default: null } } }", /the field is not nullable/],
  ["Pet: { fields: { mood: { default: gald } } }", /must be one of "glad", "sad"/],
  ["Pet: { fields: { born: { default: today } } }", /must be a date/],
  ["Pet: { fields: { legs: { default: 4 } } }", /must be a list/],
  ["Pet: { fields: { x: { transient: true, type: number, default: a } } }", /must be a number/],
  ["Pet: { relations: { catt: kitten } }", /Did you mean "cat"/],
  ["Pet: { relations: { cat: { collection: set } } }", /is no collection/],
  ["Pet: { relations: { l: { columns: [kind], target: Log } } }", /Log has no primary key/],
  ["Pet: { relations: { l: { columns: [nope], target: Cat } } }", /no column "nope"/],
  ["Pet: { relations: { l: { through: nothing } } }", /nothing/],
  [
    "Pet: { relations: { o: { polymorphic: { type: owner_type, id: owner_id, targets: { a: Kat } } } } }",
    /there is no class "Kat"[^]*Did you mean "Cat"/,
  ],
  ["Pet: { mixins: [stamped] }", /there is no mixin "stamped"/],
  ["Pet: { extend: ./pet.py }", /is no TypeScript file/],
  ["Dog: { extends: Pett }", /there is no class "Pett"/],
  ["Dog: { extends: Pet, identity: dog }", /discriminator/],
  [`Dog: { extends: Pet }\n  ${root}`, /identity/],
  [`Log: { table: log, extends: Pet, identity: a }\n  ${root}`, /no primary key that matches/],
  [
    `B: { extends: Pet, identity: a }\n  A: { extends: Pet, identity: a }\n  ${root}`,
    /already marks/,
  ],
  ["Pet: { table: pet, extends: Cat }\n  Cat: { table: cat, extends: Pet }", /own ancestor/],
])("%s", async (models, message) => {
  const error = await generateYaml(`${tables}\n  ${models}`).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.problems[0].location.file).toBe("schema.yaml");
  expect(error.problems[0].location.line).toBeGreaterThanOrEqual(firstLine);
});

test("siblings that disagree on a shared column are both named", async () => {
  const sibling = (name, type) =>
    `${name}: { extends: Pet, identity: ${name}, columns: [born], fields: { born: { type: ${type} } } }`;
  await expect(
    generateYaml([tables, root, sibling("Dog", "string"), sibling("Eel", "Date")].join("\n  ")),
  ).rejects.toThrow(/Dog[^]*Eel|Eel[^]*Dog/);
});

test("independent mistakes come together", async () => {
  const models = "Pet: { fields: { kin: a, id: { default: x } } }\n  Cat: { fields: { live: b } }";
  const { problems } = await generateYaml(`${tables}\n  ${models}`).catch((thrown) => thrown);
  expect(problems).toHaveLength(3);
});
