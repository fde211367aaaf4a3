import type { Sample } from "../../../helpers/quirks";

const vehicle = "CREATE TABLE vehicle (id integer PRIMARY KEY, kind text NOT NULL, size integer);";
const vehicles = (car: object, truck: object = {}) => ({
  Vehicle: { table: "vehicle", discriminator: "kind", identity: "other" },
  Car: { extends: "Vehicle", identity: "car", columns: ["size"], ...car },
  Truck: { extends: "Vehicle", identity: "truck", columns: ["size"], ...truck },
});

export const sqlite: Sample[] = [
  {
    quirk: "extended-subclasses",
    part: "one table",
    plain: { extendsOption: () => ({}) },
    sql: `${vehicle} INSERT INTO vehicle VALUES (1, 'car', 4)`,
    models: (out) => vehicles({ extend: `./${out}-car.ts` }),
    script: "return (await em.findAll(Vehicle)).map((it) => [it instanceof Car, it.size]);",
    result: [[true, 4]],
    symptom: /^\[\]$/,
  },
  {
    quirk: "rowid-aliases",
    plain: { rowidOptions: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, name text)",
    symptom: /^create table `item__temp_alter` .* autoincrement/,
  },
  {
    quirk: "inverse-columns",
    plain: { unusedColumn: () => false },
    sql: `CREATE TABLE user (id integer PRIMARY KEY, profile_id integer);
      CREATE TABLE profile (id integer PRIMARY KEY, user_id integer UNIQUE REFERENCES user)`,
    script: "return em.count(User);",
    result: 0,
    symptom: /^throws: Duplicate fieldNames/,
  },
  {
    quirk: "numeral-keys",
    plain: { numeralColumns: () => new Set() },
    sql: `CREATE TABLE plan (id bigint PRIMARY KEY);
      CREATE TABLE seat (id integer PRIMARY KEY, plan_id NOT NULL REFERENCES plan)`,
    script: `em.create(Seat, { plan: em.create(Plan, { id: 1n }) });
      await em.flush();
      return em.execute("SELECT typeof(plan_id) AS type FROM seat");`,
    result: [{ type: "integer" }],
    symptom: /text/,
  },
  {
    quirk: "sibling-columns",
    plain: { siblingHooks: () => false },
    sql: vehicle,
    models: () => vehicles({ fields: { size: "seats" } }, { fields: { size: "axles" } }),
    script: `em.create(Car, { id: 1, seats: 4 });
      em.create(Truck, { id: 2, axles: 3 });
      await em.flush();
      return em.execute("SELECT size FROM vehicle ORDER BY id");`,
    result: [{ size: 4 }, { size: 3 }],
    symptom: /"size":null/,
  },
  {
    quirk: "sqlite-timestamps",
    part: "reading",
    plain: { sqliteTimestampType: () => undefined },
    sql: `CREATE TABLE item (id integer PRIMARY KEY, at datetime);
      INSERT INTO item VALUES (1, '2020-01-02 12:00:00')`,
    script: `process.env.TZ = "Asia/Tokyo";
      const [item] = await em.findAll(Item).finally(() => (process.env.TZ = "UTC"));
      return item.at;`,
    result: "2020-01-02T12:00:00.000Z",
    symptom: /2020-01-02T03:00:00/,
  },
  {
    quirk: "sqlite-timestamps",
    part: "writing",
    plain: { sqliteTimestampType: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, at datetime)",
    script: `em.create(Item, { id: 1, at: new Date("2020-01-02T03:04:05Z") });
      await em.flush();
      return em.execute("SELECT at FROM item");`,
    result: [{ at: "2020-01-02 03:04:05" }],
    symptom: /"at":1577934245000/,
  },
  {
    quirk: "virtual-views",
    plain: { keptView: () => [] },
    sql: "CREATE TABLE item (id integer PRIMARY KEY); CREATE VIEW ids AS SELECT id FROM item",
    symptom: /^drop view if exists `ids`$/,
  },
  {
    quirk: "misread-tables",
    plain: { reconciliation: () => [] },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, is_new boolean NOT NULL DEFAULT 0)",
    symptom: /^create table `item__temp_alter`/,
  },
];
