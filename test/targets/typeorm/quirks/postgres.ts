import type { Sample } from "../../../helpers/quirks";

const vehicles = () => ({
  Vehicle: { table: "vehicle", discriminator: "kind", identity: "other" },
  Car: { extends: "Vehicle", identity: "car", columns: ["seats"] },
  Truck: { extends: "Vehicle", identity: "truck", columns: ["axles"] },
});
const vehicle =
  "CREATE TABLE vehicle (id int PRIMARY KEY, kind text NOT NULL, seats int, axles int);";

export const postgres: Sample[] = [
  {
    quirk: "default-spellings",
    part: "fractions",
    plain: { respelledLiteral: () => undefined },
    sql: "CREATE TABLE item (id int PRIMARY KEY, share numeric DEFAULT 0.5)",
    symptom: /SET DEFAULT '0\.5'$/,
  },
  {
    quirk: "default-spellings",
    part: "JSON",
    plain: { respelledLiteral: () => undefined },
    sql: `CREATE TABLE item (id int PRIMARY KEY, doc jsonb DEFAULT '{"a":[1]}')`,
    schema: {
      tables: {
        item: {
          columns: {
            id: { type: "integer", primaryKey: true },
            doc: { type: "jsonb", nullable: true, default: '{"a":[1]}' },
          },
        },
      },
    },
    symptom: /SET DEFAULT '\{"a":\[1\]\}'$/,
  },
  {
    quirk: "default-spellings",
    part: "expressions",
    plain: { respelledExpression: () => undefined },
    sql: "CREATE TABLE item (id int PRIMARY KEY, code text DEFAULT lower('A'))",
    symptom: /SET DEFAULT lower\('A'::text\)$/,
  },
  {
    quirk: "discriminators",
    part: "the index",
    plain: { rootDecorators: () => [] },
    sql: vehicle,
    models: vehicles,
    symptom: /^CREATE INDEX "IDX_\w+" ON "vehicle" +\("kind"\)/,
  },
  {
    quirk: "discriminators",
    part: "the root's value",
    plain: { rootDecorators: () => [] },
    sql: vehicle,
    models: vehicles,
    script: `await manager.save(manager.create(Vehicle, { id: 1 }));
      return manager.query("SELECT kind FROM vehicle");`,
    result: [{ kind: "other" }],
    symptom: /"kind":"Vehicle"/,
  },
  {
    quirk: "dotted-names",
    part: "comparing",
    plain: { isUnreadable: () => false },
    sql: `CREATE TABLE "it's" (id int PRIMARY KEY)`,
    symptom: /^throws: syntax error at or near "s"/,
  },
  {
    quirk: "dotted-names",
    part: "querying",
    plain: { dottedNameDecorators: () => [] },
    sql: `CREATE TABLE "old.item" (id int PRIMARY KEY); INSERT INTO "old.item" VALUES (1)`,
    script: "return manager.find(OldItem);",
    result: [{ id: 1 }],
    symptom: /^throws: relation "old\.item" does not exist/,
  },
  {
    quirk: "geometric-values",
    plain: { geometricTransformer: () => undefined },
    sql: "CREATE TABLE item (id int PRIMARY KEY, spot point); INSERT INTO item VALUES (1, '(1,2)')",
    script: `const [item] = await manager.find(Item);
      await manager.save(Object.assign(item, { spot: { ...item.spot, x: 3 } }));
      return manager.query("SELECT spot::text FROM item");`,
    result: [{ spot: "(3,2)" }],
    symptom: /^throws: invalid input syntax for type point/,
  },
  {
    quirk: "hidden-indexes",
    part: "indexes",
    plain: { hidingNames: () => new Set() },
    sql: `CREATE TABLE item (id int PRIMARY KEY, size int CONSTRAINT sized CHECK (size > 0));
      CREATE INDEX sized ON item (size)`,
    symptom: /^CREATE INDEX "sized"/,
  },
  {
    quirk: "misread-tables",
    part: "renamed serials",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE old (id serial PRIMARY KEY); ALTER TABLE old RENAME TO item",
    symptom: /^CREATE SEQUENCE IF NOT EXISTS "item_id_seq"/,
  },
  {
    quirk: "misread-tables",
    part: "hidden defaults",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE item (id int PRIMARY KEY, note varchar(40) DEFAULT NULL::varchar, total numeric DEFAULT (0)::numeric)",
    symptom: /"note" DROP DEFAULT\n.*"total" SET DEFAULT '0'/,
  },
  {
    quirk: "one-to-one-keys",
    plain: { addsUnique: () => false },
    sql: `CREATE TABLE pupil (id int PRIMARY KEY);
      CREATE TABLE locker (id int PRIMARY KEY, pupil_id int REFERENCES pupil);
      CREATE UNIQUE INDEX one_each ON locker (pupil_id)`,
    symptom: /ADD CONSTRAINT "\w+" UNIQUE \("pupil_id"\)/,
  },
  {
    quirk: "opaque-types",
    part: "nested domains",
    plain: { opaqueType: () => undefined },
    sql: `CREATE DOMAIN code AS text; CREATE DOMAIN short_code AS code;
      CREATE TABLE item (id int PRIMARY KEY, code short_code)`,
    symptom: /DROP COLUMN "code"/,
  },
  {
    quirk: "opaque-types",
    part: "enums",
    plain: { opaqueType: () => undefined },
    sql: `CREATE SCHEMA depot; CREATE TYPE depot.grade AS ENUM ('a', 'b');
      CREATE TABLE item (id int PRIMARY KEY, grade depot.grade)`,
    symptom: /DROP COLUMN "grade"/,
  },
  {
    quirk: "opaque-types",
    part: "sized arrays",
    plain: { opaqueType: () => undefined },
    sql: "CREATE TABLE item (id int PRIMARY KEY, times timestamp(3)[])",
    symptom: /"times" TYPE TIMESTAMP\(3\) array/,
  },
  {
    quirk: "misread-tables",
    part: "negative scales",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE item (id int PRIMARY KEY, total numeric(3,-2))",
    symptom: /TYPE numeric\(3,-2\)/,
  },
  {
    quirk: "subclass-columns",
    part: "required columns",
    plain: { rootColumns: () => [] },
    sql: `${vehicle} ALTER TABLE vehicle ALTER seats SET NOT NULL, ALTER seats SET DEFAULT 0`,
    models: vehicles,
    symptom: /"seats" DROP NOT NULL/,
  },
  {
    quirk: "subclass-columns",
    part: "constraints",
    plain: { rootColumns: () => [] },
    sql: `${vehicle} CREATE INDEX by_size ON vehicle (seats, axles)`,
    models: vehicles,
    symptom: /^throws: Index "by_size" contains column that is missing/,
  },
  {
    quirk: "unescaped-defaults",
    plain: { escapedText: (text) => ({ code: JSON.stringify(text) }) },
    sql: "CREATE TABLE item (id int PRIMARY KEY, note text DEFAULT 'it''s')",
    symptom: /SET DEFAULT 'it's'/,
  },
];
