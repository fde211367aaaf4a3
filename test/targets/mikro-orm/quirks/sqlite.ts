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
    quirk: "nullable-keys",
    plain: { hasNullableKey: () => false },
    sql: "CREATE TABLE visit (page text, size integer); INSERT INTO visit VALUES ('home', NULL)",
    script: `await em.findAll(Visit);
      await em.flush();
      return em.execute("SELECT count(*) AS count FROM visit");`,
    result: [{ count: 1 }],
    symptom: /"count":2/,
  },
  {
    quirk: "rowid-aliases",
    plain: { rowidOptions: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, name text)",
    symptom: /^create table `item__temp_alter` .* autoincrement/,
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
    quirk: "sqlite-checks",
    part: "lists",
    plain: { sqliteCheck: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, size text CHECK (size IN ('s', 'm')))",
    symptom: /constraint `?item_size_check`? check/,
  },
  {
    quirk: "sqlite-checks",
    part: "the first column",
    plain: { sqliteCheck: () => undefined },
    sql: "CREATE TABLE item (size integer CHECK (size > 0), id integer PRIMARY KEY)",
    symptom: /constraint `?item_size_check`? check/,
  },
  {
    quirk: "sqlite-foreign-keys",
    part: "names",
    plain: { readsKeyNames: () => true },
    sql: `CREATE TABLE shelf (id integer PRIMARY KEY);
      CREATE TABLE book (id integer PRIMARY KEY, shelf_id integer CONSTRAINT to_shelf REFERENCES shelf (id))`,
    symptom: /^create table `book__temp_alter` .* constraint `to_shelf`/,
  },
  {
    quirk: "sqlite-foreign-keys",
    part: "composite keys",
    plain: { hasMisreadKey: () => false },
    sql: `CREATE TABLE slot (day text NOT NULL, room integer NOT NULL, PRIMARY KEY (day, room));
      CREATE TABLE booking (
        id integer PRIMARY KEY, day text, room integer, FOREIGN KEY (day, room) REFERENCES slot (day, room)
      )`,
    warning: /Booking has a composite foreign key/,
    symptom: /^create table `booking__temp_alter`/,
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
    quirk: "sqlite-uniques",
    plain: { hasInlineUnique: () => false },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, code text UNIQUE)",
    symptom: /^create unique index `item_code_unique`/,
  },
  {
    quirk: "unreadable-tables",
    part: "untyped columns",
    plain: { unreadablePart: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, loose)",
    symptom: /^throws: Cannot read properties of null \(reading '0'\)/,
  },
  {
    quirk: "unreadable-tables",
    part: "column names",
    plain: { unreadablePart: () => undefined },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, constructor text)",
    symptom: { 7: /select `id`, null as `constructor`/, 6: /^create table `item__temp_alter`/ },
  },
  {
    quirk: "unreadable-views",
    plain: { unreadableViews: () => [] },
    sql: `CREATE TABLE item (id integer PRIMARY KEY); CREATE VIEW "all ids" AS SELECT id FROM item`,
    symptom: /^drop view if exists `all ids`\ncreate view/,
  },
  {
    quirk: "virtual-views",
    plain: { keptView: () => [] },
    sql: "CREATE TABLE item (id integer PRIMARY KEY); CREATE VIEW ids AS SELECT id FROM item",
    symptom: /^drop view if exists `ids`$/,
  },
];
