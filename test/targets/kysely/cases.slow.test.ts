// The types that each file in test/cases states in its first lines.
import { engines, testOn } from "../../helpers/databases";
import { Project } from "../../helpers/project";
import { caseDatabase, cases } from "../../helpers/samples";
import { typeChecks } from "../../helpers/type-checks";

/**
 * Each case's `DB`: for each table, its row as a type. `?` marks a column that an insert may leave
 * out, and `readonly` one that cannot be written.
 */
const stated: Record<string, Record<string, string>> = {
  "digits-spaces-and-dots": {
    "4x4_trucks": `id: number; "2nd_gear": number`,
    "lap.split times": `id: number; "Finish Line"?: string | null; "wind-speed"?: number | null;
      "%"?: number | null; "#"?: number | null; truck_id?: number | null`,
  },
  "fk-to-non-unique-column": {
    editions: "work_no: number; printing: number",
    reviews: "id: number; work_no: number",
  },
  "json-column": { puzzles: "id: number; grid: Json; story?: string | null" },
  "non-latin-names": {
    茶葉: "番号: number; 産地?: string | null",
    чайник: "id: number; объём_воды: number; größe?: number | null; 茶葉_id?: number | null",
  },
  "null-and-quoted-defaults": {
    stickers:
      "id: number; note?: string | null; word?: string; blank?: string; owner?: string; verse?: string",
  },
  "set-column": { waffles: "id: number; toppings?: string" },
  "timestamps-and-generated": {
    loaves:
      "id?: number; grams: number; readonly kilos: string | null; proof_time: string; baked_at?: Date; touched_at?: Date",
  },
  "tinyint1-and-bit": {
    lamps: "id: number; lit?: number; level: number; fused?: Buffer; mask?: Buffer",
  },
  "unsigned-bigint-decimal": {
    ingots: "id?: number; price: string; lot: number; purity: number; cast_in: number",
  },

  "comments-with-terminators": {
    timers: "id: number; pattern?: string | null; folder?: string | null",
  },
  "defaults-with-quotes-and-casts": {
    banners: `id: number; caption?: string; motto?: string; tilt?: number; slogan?: string;
      tags?: string[]; note?: string | null; code?: string; hung_at?: Date`,
  },
  "driver-value-types": {
    meters: `id: string; rate: string; fee: string; counts: string[]; rates: number[]; read_on: Date;
      read_times: Date[]; opens_at: string; dump: Buffer; gap: tables.IntervalValue`,
  },
  "enum-array": { trails: "id: number; surfaces?: string; signs?: string[] | null" },
  "enum-odd-labels": {
    panels: String.raw`id: number; finish: "" | "2k" | "satin" | "semi gloss" | "semi-gloss"
      | "Semi_Gloss" | "+" | "-" | "painter's" | "a\\b"`,
  },
  "extension-range-json-types": {
    kiosks:
      "id: number; handle: string; traits: string; size: string; hours: string; spot: { x: number; y: number }; layout: Json",
  },
  "fk-to-excluded-table": {
    vaults: "id: number",
    tags: "id: number",
    scrolls: "id: number; vault_id: number; tag_id?: number | null",
  },
  "identity-and-generated": {
    tiles:
      "readonly id: number; batch_no?: number; queue_no?: number; side: number; readonly area: number",
  },
  "names-differing-only-in-case": {
    sun_dial: "id: number; tilt: number; Tilt: string",
    sundial: "id: number; brass?: boolean | null",
    Sundial: "id: number; stone?: boolean | null",
  },
  "nested-domains": {
    tanks:
      "id: number; fill?: number | null; reserve?: number | null; marks?: number[] | null; sealed?: boolean",
  },
  "overlapping-composite-fks": {
    plots: "farm_id: number; id: number",
    crops: "farm_id: number; id: number",
    plantings: "id: number; farm_id: number; plot_id: number; crop_id?: number | null",
  },
  "partitioned-table": {
    tides: "id: number; zone: number",
    alerts: "id: number; tide_id: number; zone: number",
  },
  "same-table-name-in-two-schemas": {
    "depot.crates": "id: string; aisle: string",
    crates: "id: number; origin_id?: string | null",
  },
  "several-fks-to-one-table": {
    ports: "id: number; latest_voyage_id?: number | null",
    voyages: "id: number; home_port_id: number; arrival_port_id?: number | null",
  },
  "tables-named-like-globals": {
    ...{ dates: "id: number", buffers: "id: number", entities: "id: number", index: "id: number" },
    records: "id: number; extra?: Json",
    objects:
      "id: number; seen_at: Date; payload: Buffer; date_id?: number | null; buffer_id?: number | null; entity_id?: number | null",
  },
  "views-and-materialized-views": {
    hives: "id: number",
    harvests: "id: number; hive_id: number; grams: number",
    hive_yields: "readonly hive_id: number | null; readonly grams: number | null",
    hive_totals: "readonly hive_id: number | null; readonly total_grams: string | null",
  },

  "collisions-after-renaming": {
    kite: "id?: number; hue?: string | null",
    kites:
      "id?: number; tail_length: number; tailLength: string; line_1?: string | null; line1?: string | null",
  },
  "fk-to-missing-table": { parcels: "id?: number; courier_id?: number | null" },
  "generated-columns": {
    rugs: "id?: number; wide: number; tall: number; readonly area: number; readonly label: string | null",
  },
  "primary-key-is-foreign-key": {
    houses: "id?: number",
    chimneys: "house_id: number; height: number",
  },
  "relation-name-equals-column": {
    keepers: "id?: number",
    orchards: "id?: number; ladders: number",
    ladders: "id?: number; orchard?: string | null; orchard_id: number; keeper?: number | null",
  },
  "reserved-words": {
    import: "id?: number; default?: string | null; delete?: number | null; new?: number | null",
    class:
      "id?: number; import_id?: number | null; constructor?: string | null; __proto__?: string | null",
  },
  "rowid-alias": {
    ...Object.fromEntries(
      ["pebbles", "shells", "feathers"].map((name) => [name, "id?: number; hue?: string | null"]),
    ),
    twigs: "id: number; hue?: string | null",
    acorns: "id: number; hue?: string | null",
  },
  "self-many-to-many": {
    lessons: "id?: number",
    lesson_links: "prerequisite_id: number; sequel_id: number",
  },
  "table-without-primary-key": {
    gates: "id?: number",
    passes: "code: string; gate_id?: number | null",
    creaks: "gate_id?: number | null; loudness?: number | null",
  },
  "uncountable-and-irregular-names": {
    status: "id?: number",
    ...Object.fromEntries(
      ["series", "analyses", "address"].map((name) => [
        name,
        "id?: number; status_id?: number | null",
      ]),
    ),
    ...Object.fromEntries(
      ["news", "sensor_data"].map((name) => [name, "id?: number; series_id?: number | null"]),
    ),
  },
  "untyped-and-loose-types": {
    jars: "id?: number; anything?: unknown; sealed: number; tally: number; price: number; nick: string; photo: Buffer; filled_at?: string",
    jar_tags: "readonly id: number | null; readonly tag: unknown",
  },
};

const checks = `${typeChecks}
import type { Insertable, Selectable, Updateable } from "kysely";
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Same<A, B> = 0 extends 1 & A ? false : [A] extends [B] ? ([B] extends [A] ? true : false) : false;
type Optional<T> = { [K in keyof T]-?: Pick<T, K> extends Required<Pick<T, K>> ? never : K }[keyof T];
type Writable<T> = { [K in keyof T]-?: Equal<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? never : K }[keyof T];
export type Holds<Table, Row> = [
  Same<Selectable<Table>, Required<Row>>,
  Same<keyof Selectable<Table>, keyof Row>,
  Same<keyof Insertable<Table>, Writable<Row>>,
  Same<keyof Updateable<Table>, Writable<Row>>,
  Same<Optional<Insertable<Table>>, Optional<Row>>,
];
export type AllTrue<T extends true[]> = T;`;

for (const engine of engines) {
  testOn(engine)(`${engine}: DB has the types that each case states`, async () => {
    const project = new Project().write({ "checks.ts": checks });
    for (const sample of cases.filter((sample) => sample.engine === engine)) {
      const { name } = sample;
      const { url } = await caseDatabase(sample);
      await project.generate({ source: { url }, target: "kysely", out: name });
      const tables = Object.entries(stated[name]).map(([table, row]) => [
        JSON.stringify(table),
        row,
      ]);
      project.write({
        [`${name}.ts`]: `
          import type * as checks from "./checks.js";
          import type * as tables from "./${name}/index.js";
          export type Json = checks.Json;
          export type Keys = checks.Expect<checks.Equal<keyof tables.DB, ${tables.map(([key]) => key).join(" | ")}>>;
          ${tables.map(([key, row], index) => `export type T${index} = checks.AllTrue<checks.Holds<tables.DB[${key}], { ${row} }>>;`).join("\n")}`,
      });
    }
    await project.compile();
  });
}
