// What the samples state for `classes`, `kysely` and `zod`, where the law suite cannot see it.
import type { Warning } from "../../src";
import type { RowOptions } from "../../src/config/target-options";
import {
  createDatabase,
  describeOn,
  engineOf,
  isAvailable,
  type Server,
  type TestDatabase,
} from "../helpers/databases";
import { Project } from "../helpers/project";
import { typeChecks } from "../helpers/type-checks";
import { sampleSql } from "../laws/samples";
import { connect } from "../targets/classes/rows";

interface Subject {
  server: Server;
  samples: string[];
  more?: string;
  options?: RowOptions;
  /** Code that must compile. It sees `db`, and each target's exports as `c`, `k` and `z`. */
  types: string;
}

/** That all three targets read the column as this type. */
const reads = (className: string, column: string, type: string, field = column) => `
  same<c.${className}["${field}"], ${type}>();
  same<Selectable<k.${className}>["${column}"], ${type}>();
  same<z.${className}["${column}"], ${type}>();`;

const refused = (code: string) => `\n// @ts-expect-error\n${code};`;

const keyedByTime = `
  CREATE TABLE beats (at timestamp PRIMARY KEY, note text NOT NULL, doc jsonb, spot point, day date);
  CREATE TABLE echoes (id int PRIMARY KEY, at timestamp NOT NULL REFERENCES beats);
  INSERT INTO beats VALUES ('2024-01-01 00:00:00.123456', 'a', '{"n": 12345678901234567891}'),
    ('2024-01-01 00:00:00.123999', 'b', '{"n": 6e23}');
  INSERT INTO echoes VALUES (1, '2024-01-01 00:00:00.123456');`;

const mysqlSubject = (server: Server, samples: string[], types = ""): Subject => ({
  server,
  samples: [...samples, "keys-equal-by-collation", "tinyint1-holding-codes", "zero-dates"],
  more: `
    CREATE TABLE tolls (id bigint PRIMARY KEY, paid_on date, spot point, lane linestring);
    INSERT INTO tolls VALUES (9007199254740993, NULL, NULL, NULL), (1, '0000-00-00', NULL, NULL),
      (2, NULL, ST_GeomFromText('POINT(1 2)', 3857), ST_GeomFromText('LINESTRING(0 0, 1 1)'));
    CREATE VIEW doubled AS SELECT id, title, tier * 2 AS twice FROM tickets;`,
  types: `${types}
    ${reads("Ticket", "tier", "number")} ${reads("Ticket", "mood", "0 | 1 | 2")}
    same<c.Ticket["plain"], boolean>();
    db.updateTable("doubled").set({ title: "a" });
    ${refused('db.updateTable("doubled").set({ twice: 1 })')}
    same<keyof Insertable<k.Doubled>, never>();
    same<keyof z.DoubledUpdate, "id" | "title">();
    const lane = sql\`ST_GeomFromText('LINESTRING(0 0, 1 1)')\`;
    db.updateTable("tolls").set({ lane });`,
});

const subjects = {
  postgres: {
    server: "postgres",
    samples: ["check-shapes", "money-and-odd-values", "null-array-elements", "writable-views"],
    more: `${keyedByTime}
      CREATE TABLE oddities (id int PRIMARY KEY, __proto__ text, state jsonb DEFAULT 'null', sums numeric[]);
      INSERT INTO oddities VALUES (1, 'kept', NULL, '{12345678901234567890.12}');`,
    types: `
      ${reads("Pot", "any_literal", '"a" | "b"', "anyLiteral")}
      ${reads("Pot", "single", '"a"')} ${reads("Pot", "subset", '("a" | "b")[]')}
      ${reads("Pot", "padded", '"a   " | "bb  "')}
      db.updateTable("pots").set({ padded: "a" });
      ({ padded: "a" }) satisfies z.PotUpdate;
      ${reads("Choir", "scores", "number[]")}
      ${reads("ChoirRoll", "names", "(string | null)[] | null")}
      db.insertInto("open_parcels").values({ label: "a" });
      db.updateTable("open_parcels").set({ label: "a" });
      db.insertInto("parcel_tags").values({ tag: "A" });
      ${refused('db.insertInto("open_parcels").values({ bogus: 1 })')}
      ${refused('db.insertInto("open_parcels").values({ label: 1 })')}
      same<keyof Insertable<k.ChoirRoll>, never>();
      ({ tag: "A" }) satisfies z.ParcelTagInsert;
      ({ label: "a" }) satisfies z.OpenParcelUpdate;
      ${refused("({ bogus: 1 }) satisfies z.OpenParcelInsert")}
      ${reads("Beat", "spot", "{ x: number; y: number } | null")}
      same<Selectable<k.Oddity>["__proto__"], string | null>();`,
  },
  postgresAsText: {
    server: "postgres",
    samples: [],
    more: `${keyedByTime} CREATE TABLE ledgers (sums numeric[] NOT NULL);`,
    options: { arrays: "string", timestamp: "string" },
    types: `
      same<Selectable<k.Ledger>["sums"], string>(); same<z.Ledger["sums"], string>();
      db.insertInto("ledgers").values([{ sums: "{1.5}" }, { sums: ["1.5"] }]);`,
  },
  postgres18: {
    server: "postgres18",
    samples: ["not-null-not-valid"],
    types: `${reads("Reading", "b", "number | null")}
      db.insertInto("readings").values({ id: 2, b: 1 });
      ${refused('db.insertInto("readings").values({ id: 2 })')}
      ${refused('db.updateTable("readings").set({ b: null })')}
      ${refused("({ id: 2, b: null }) satisfies z.ReadingInsert")}
      ${refused("new c.Reading({ id: 2, b: null })")}`,
  },
  mysql: mysqlSubject("mysql", []),
  mysql8: mysqlSubject(
    "mysql8",
    ["emoji-default", "emoji-enum", "invisible-columns"],
    `${reads("Mood", "mood", '"😀" | "😢" | "ok"')}
    ({ id: 1, t: undefined }) satisfies Selectable<k.Note>;
    ({ id: 1 }) satisfies z.Note;`,
  ),
  mysql8AsText: {
    server: "mysql8",
    samples: [],
    more: "CREATE TABLE bins (id int); CREATE VIEW flagged AS SELECT id, id IS NULL AS lost FROM bins",
    options: { bigint: "string" },
    types: `same<Selectable<k.Flagged>, { id: number | null; lost: number | string }>();
      same<z.Flagged["lost"], number | string>();`,
  },
  sqlite: {
    server: "sqlite",
    samples: ["epoch-datetimes", "types-that-are-knowable"],
    more: `
      CREATE TABLE shifts (at DATETIME PRIMARY KEY); INSERT INTO shifts VALUES ('2024-05-03T10:00:00+05:30');
      CREATE TABLE naps (id INTEGER PRIMARY KEY, shift_id TEXT REFERENCES shifts) STRICT;
      INSERT INTO naps VALUES (1, '2024-05-03T10:00:00+05:30');
      CREATE TABLE swaps (a REFERENCES shifts, b REFERENCES shifts, PRIMARY KEY (a, b));
      CREATE TABLE claims (id INTEGER PRIMARY KEY DEFAULT 5, a, b, c, FOREIGN KEY (a, b) REFERENCES swaps, FOREIGN KEY (a, c) REFERENCES swaps);
      CREATE TABLE breaks (id INTEGER PRIMARY KEY, shift_id DATETIME NOT NULL REFERENCES shifts, __proto__ TEXT);`,
    types: `${["Pulse", "Tide"].map((name) => `same<Selectable<k.${name}>["seen_at"], number>(); same<z.${name}["seen_at"], number>(); same<c.${name}["seenAt"], Date>();`).join("")}
      same<Selectable<k.Visit>["seen_at"], string>();
      same<c.Scan["image"], Uint8Array>(); same<z.Scan["image"], Buffer>();
      ${reads("Page", "scan_id", "number | null", "scanId")} ${reads("ScanSearch", "words", "string | null")}
      same<c.Claim["a"], Date | null>();
      db.selectFrom("breaks").select("__proto__ as proto");`,
  },
} satisfies Record<string, Subject>;

type Name = keyof typeof subjects;
const project = new Project();
const made = new Map<string, { database: TestDatabase; warnings: Record<string, Warning[]> }>();

beforeAll(async () => {
  for (const [name, subject] of Object.entries<Subject>(subjects)) {
    const { server, samples, more = "", options, types } = subject;
    if (!isAvailable(server)) continue;
    const engine = engineOf(server);
    const scripts = samples.map((sample) => sampleSql(`faults/${engine}/${sample}`));
    const lax = engine === "mysql" ? "SET sql_mode = 'STRICT_TRANS_TABLES';" : "";
    const database = await createDatabase(server, [lax, ...scripts, more].join("\n"));
    const warnings: Record<string, Warning[]> = {};
    for (const target of ["classes", "kysely", "zod"] as const) {
      const settings = { source: { url: database.url }, kysely: options, zod: options };
      const out = `${name}/${target}`;
      warnings[target] = [...(await project.generate({ ...settings, target, out })).warnings];
    }
    made.set(name, { database, warnings });
    project.write({
      [`${name}/types.ts`]: `${typeChecks}
        import { sql, type Insertable, type Kysely, type Selectable } from "kysely";
        import * as c from "./classes/index.js";
        import type * as k from "./kysely/index.js";
        import type * as z from "./zod/index.js";
        export { c, sql, type Insertable };
        declare function same<A, B>(..._: Equal<A, B> extends true ? [] : [never]): void;
        export function check(db: Kysely<k.DB>) { ${types}\n return db; }`,
    });
  }
  await project.compile();
});

/** Runs code that sees `query`, `rowsOf`, the classes as `c`, and the schemas as `z`. */
const run = (name: Name, body: string, TZ = "UTC") =>
  project.run(
    `${connect}
    const [c, z] = [await load("${name}/classes/index.js"), await load("${name}/zod/index.js")];
    const rowsOf = (from) => query("SELECT * FROM " + from);
    const refusedBy = (schema, value) => schema.safeParse(value).error?.issues.map(({ path }) => path[0]);
    ${body}`,
    made.get(name)!.database,
    { TZ },
  );

const warningsOf = (name: Name, target: string, wanted: string) =>
  made.get(name)!.warnings[target].flatMap(({ code, message }) => (code === wanted ? message : []));

describe("PostgreSQL", () => {
  test("a padded value can be written as it was listed, and null elements can be read", () =>
    run(
      "postgres",
      `assert.deepEqual(z.PotUpdateSchema.parse({ padded: "a" }), { padded: "a" });
      const [pot] = await rowsOf("pots");
      assert.equal(z.PotInsertSchema.parse({ ...pot, padded: "a" }).padded, "a");
      for (const [name, table, key, value] of [["Choir", "choirs", "scores", [4, null]], ["ChoirRoll", "choir_rolls", "names", [null]]]) {
        const [row] = await rowsOf(table);
        assert.deepEqual([c[name].fromRow(row)[key], z[name + "Schema"].parse(row)[key]], [value, value]);
      }
      assert.deepEqual(refusedBy(z.ChoirInsertSchema, { id: 2, scores: [null] }), ["scores"]);`,
    ));

  test("a value that the driver has changed throws, naming its column", () =>
    run(
      "postgres",
      `const [odd] = await rowsOf("oddities");
      assert.throws(() => c.Oddity.fromRow(odd), /oddities.sums/);
      assert.deepEqual(refusedBy(z.OdditySchema, odd), ["sums"]);
      assert.equal(c.Oddity.fromRow({ ...odd, sums: [1.5] }).proto, "kept");

      const beats = await rowsOf("beats ORDER BY note");
      const echoes = await rowsOf("echoes");
      assert.throws(() => c.linkRows({ beats, echoes }), /beats.at/);
      assert.equal(c.linkRows({ beats: [beats[0], beats[0]], echoes }).echoes[0].beat.note, "a");

      const [rounded, exact] = beats.map((row) => c.Beat.fromRow(row));
      rounded.doc = { ...rounded.doc, more: 1 };
      assert.throws(() => c.writableRow(rounded), /beats.doc/);
      assert.equal(c.writableRow(exact).doc, '{"n":6e+23}');
      exact.doc = 2 ** 70;
      assert.equal(c.writableRow(exact).doc, JSON.stringify(2 ** 70));`,
    ));

  test("trackRow gives only what has changed, so the rest stays whole", () =>
    run(
      "postgres",
      `const beat = c.Beat.fromRow((await rowsOf("beats WHERE note = 'a'"))[0]);
      const changes = c.trackRow(beat);
      beat.at = new Date(beat.at);
      assert.deepEqual(changes(), {});
      Object.assign(beat, { note: "c", spot: { x: 3, y: Infinity }, day: "2024-02-29" });
      assert.deepEqual(changes(), { note: "c", spot: { x: 3, y: Infinity }, day: new Date(2024, 1, 29) });
      assert.deepEqual(await query("SELECT $1::point::text AS spot", [changes().spot]), [{ spot: "(3,Infinity)" }]);

      const other = c.Beat.fromRow((await rowsOf("beats WHERE note = 'b'"))[0]);
      const inPlace = c.trackRow(other);
      other.doc.n = 1;
      assert.deepEqual(inPlace(), { doc: '{"n":1}' });`,
    ));

  test("a time before standard time, and a default of JSON's null, are stored as they are", () =>
    run(
      "postgres",
      `const at = new Date("1800-01-01T12:00:00Z");
      const bound = c.writableRow(new c.Beat({ at, note: "old" })).at;
      assert.deepEqual(await query("SELECT $1::timestamptz AS at", [bound]), [{ at }]);
      assert.ok(!("state" in c.writableRow(new c.Oddity({ id: 2 }))));
      const copy = c.Beat.fromJSON({ at: "2024-01-01T00:00:00.123456Z", note: "a" });
      assert.deepEqual(copy.toRow().at, new Date("2024-01-01T00:00:00.123Z"));`,
      "America/New_York",
    ));

  test("a point's schema has a JSON Schema, and gives what the driver can write", () =>
    run(
      "postgres",
      `for (const { shape } of [z.BeatSchema, z.BeatInsertSchema]) {
        const [point] = require("zod").toJSONSchema(shape.spot).anyOf;
        assert.deepEqual([point.properties, point.required], [{ x: { type: "number" }, y: { type: "number" } }, ["x", "y"]]);
      }
      assert.deepEqual(refusedBy(z.BeatUpdateSchema, { spot: { x: 1 } }), ["spot"]);
      const { spot } = z.BeatUpdateSchema.parse({ spot: { x: 1, y: NaN } });
      assert.deepEqual(await query("SELECT $1::point::text AS spot", [spot]), [{ spot: "(1,NaN)" }]);`,
    ));

  test.each(["kysely", "zod"])(
    "%s warns of the driver's defaults until told of others",
    (target) => {
      expect(warningsOf("postgres", target, "inexact-driver")).toEqual([
        expect.stringMatching(/decimals in an array.*"oddities.sums".*`arrays`/),
        expect.stringMatching(/to milliseconds.*"beats.at".*`timestamp`/),
      ]);
      expect(made.get("postgresAsText")!.warnings[target]).toEqual([]);
    },
  );

  test("only Zod cannot have the key __proto__", () => {
    const counts = Object.values(made.get("postgres")!.warnings).map(
      (warnings) => warnings.filter(({ message }) => message.includes('"__proto__"')).length,
    );
    expect(counts).toEqual([0, 0, 1]);
  });
});

describeOn("postgres18")("PostgreSQL 18", () => {
  test("NOT NULL NOT VALID can be read as null, but not written", () =>
    run(
      "postgres18",
      `const [row] = await rowsOf("readings");
      assert.deepEqual([c.Reading.fromRow(row).b, z.ReadingSchema.parse(row).b], [null, null]);
      assert.deepEqual(refusedBy(z.ReadingInsertSchema, row), ["b"]);`,
    ));
});

for (const name of ["mysql", "mysql8"] as const) {
  describeOn(name)(name, () => {
    test("keys link as the collation compares them, and keep their spelling", () =>
      run(
        name,
        `const { zones, stalls } = c.linkRows({ zones: await rowsOf("zones"), stalls: await rowsOf("stalls ORDER BY id") });
        assert.deepEqual(zones[0].stallsByZoneCode, stalls);
        assert.deepEqual(stalls.map((stall) => stall.zoneCode), ["EAST", "east"]);
        const copy = c.Zone.fromJSON(JSON.parse(JSON.stringify(zones[0])));
        assert.deepEqual(copy.stallsByZoneCode.map((stall) => stall.zoneCode), ["EAST", "east"]);
        assert.equal(c.Stall.fromJSON(JSON.parse(JSON.stringify(stalls[0]))).zoneCode, "EAST");`,
      ));

    test("a tinyint(1) gives its code, or throws if it seems to be a flag", () =>
      run(
        name,
        `const [row] = await rowsOf("tickets");
        assert.throws(() => c.Ticket.fromRow(row), /tickets.(stage|plain)/);
        const { tier, mood } = c.Ticket.fromRow({ ...row, stage: 1, plain: 0 });
        assert.deepEqual([tier, mood], [2, 2]);`,
      ));

    test("a zero date that is the default can be read, and is never written as another value", () =>
      run(
        name,
        `const [row] = await rowsOf("tenants");
        const tenant = c.Tenant.fromRow(row);
        assert.deepEqual([tenant.bornOn, +tenant.seenAt], ["0000-00-00", NaN]);
        for (const each of [tenant, c.Tenant.fromJSON(tenant.toJSON())])
          assert.deepEqual(c.writableRow(each), { id: 1, name: "one", born_on: "0000-00-00", seen_at: "0000-00-00 00:00:00" });
        assert.deepEqual(refusedBy(z.TenantUpdateSchema, z.TenantSchema.parse(row)), ["born_on", "seen_at"]);`,
        "Asia/Kolkata",
      ));

    test("a value that the driver has changed throws, naming its column", () =>
      run(
        name,
        `const [zero, , rounded] = await rowsOf("tolls ORDER BY id");
        assert.throws(() => c.Toll.fromRow(zero), /tolls.paid_on/);
        assert.throws(() => c.Toll.fromRow(rounded), /tolls.id/);
        assert.deepEqual([zero, rounded].map((row) => refusedBy(z.TollSchema, row)), [["paid_on"], ["id"]]);`,
      ));

    test("an edited point keeps its SRID, and a line that was read cannot be written", () =>
      run(
        name,
        `const toll = c.Toll.fromRow((await rowsOf("tolls WHERE id = 2"))[0]);
        toll.spot.x = 5;
        const { spot, lane } = c.writableRow(toll);
        for (const [point, x] of [[spot, 5], [z.TollUpdateSchema.parse({ spot: { x: 7, y: 2 } }).spot, 7]]) {
          await query("UPDATE tolls SET spot = ? WHERE id = 2", [point]);
          assert.deepEqual(await query("SELECT ST_SRID(spot) srid, ST_X(spot) x FROM tolls WHERE id = 2"), [{ srid: 3857, x }]);
        }
        await assert.rejects(async () => query("UPDATE tolls SET lane = ?", [lane]), /tolls.lane/);
        toll.lane = "LINESTRING(0 0, 2 2)";
        assert.equal(c.writableRow(toll).lane, toll.lane);`,
      ));

    test("the warnings name what the driver's defaults change", () => {
      expect(warningsOf(name, "kysely", "inexact-driver")).toEqual([
        expect.stringMatching(/beyond 2\^53.*"tolls.id".*`bigint`/),
        expect.stringMatching(/1899.*"tenants.born_on".*`date`/),
        expect.stringMatching(/as NULL.*"leases.ended_at", "tenants.seen_at".*`timestamp`/),
      ]);
      expect(warningsOf(name, "classes", "inexact-driver")).toEqual([
        expect.stringMatching(/SRID 0 in "tolls.spot"/),
      ]);
      expect(warningsOf(name, "classes", "refused-value")).toEqual([
        expect.stringMatching(/^Toll.lane cannot be written/),
      ]);
    });
  });
}

describeOn("mysql8")("MySQL 8", () => {
  test("emoji stay emoji, and a row needs no invisible column", () =>
    run(
      "mysql8",
      `assert.equal(new c.Reaction({ id: 1 }).icon, "👍");
      for (const [name, table, row] of [["Mood", "moods", { id: 1, mood: "😢" }], ["Note", "notes", { id: 1 }], ["Log", "logs", { msg: "a" }]]) {
        const [found] = await rowsOf(table);
        assert.deepEqual([c[name].fromRow(found).toRow(), z[name + "Schema"].parse(found)], [row, row]);
      }`,
    ));
});

describe("SQLite", () => {
  test("a date is read in any unit, and written in its own", () =>
    run(
      "sqlite",
      `for (const [name, table] of [["Visit", "visits"], ["Pulse", "pulses"], ["Tide", "tides"]]) {
        for (const row of await rowsOf(table))
          assert.equal(c[name].fromRow(row).seenAt.toISOString(), "2024-05-01T10:00:00.000Z");
      }
      assert.equal(z.PulseSchema.parse((await rowsOf("pulses"))[0]).seen_at, 1714557600);
      z.TideSchema.parse((await rowsOf("tides"))[0]);
      const seenAt = new Date("2024-05-01T12:00:00Z");
      const written = [c.Visit, c.Pulse, c.Tide].map((type) => c.writableRow(new type({ note: "", seenAt })).seen_at);
      assert.deepEqual(written, ["2024-05-01 12:00:00", 1714564800, 2460432]);`,
      "Asia/Kolkata",
    ));

  test("a key of dates keeps its parent's spelling, and a rowid takes no default", () =>
    run(
      "sqlite",
      `const shift = c.Shift.fromRow((await rowsOf("shifts"))[0]);
      assert.equal(c.writableRow(new c.Break({ shift })).shift_id, "2024-05-03T10:00:00+05:30");
      assert.equal(new c.Nap({ shift }).shiftId, "2024-05-03T10:00:00+05:30");
      const { naps, shifts } = c.linkRows({ naps: await rowsOf("naps"), shifts: await rowsOf("shifts") });
      assert.equal(naps[0].shift, shifts[0]);
      assert.equal(new c.Claim().id, undefined);`,
    ));

  test("Kysely is warned that no row has the key __proto__", () => {
    expect(warningsOf("sqlite", "kysely", "unreachable-name")).toEqual([
      expect.stringMatching(/"breaks".*"__proto__"/),
    ]);
  });
});
