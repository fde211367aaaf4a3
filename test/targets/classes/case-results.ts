// What each file of test/cases states in its first lines, for the `classes` target.

export interface CaseResult {
  /** Every class, with the declared type of the listed members. `name?` is an optional one. */
  classes: Record<string, Record<string, string>>;
  /** All that a class's constructor takes, in order, with `?` where it is optional. */
  init?: Record<string, string>;
  /** Class names, each with what it is constructed from and the fields that it then has. */
  defaults?: Record<string, [init: object, fields: object]>;
  /** One pattern for each warning. Default: there is none. */
  warnings?: RegExp[];
  /** A row holds a value that its field's type cannot. */
  refusedRow?: RegExp;
}

const text = "string | null";
const number = "number | null";

export const caseResults: Record<string, CaseResult> = {
  "mysql/digits-spaces-and-dots": {
    classes: {
      LapSplitTime: {
        ...{ finishLine: text, windSpeed: number, percent: number, number },
        "truck?": "_4x4Truck | null",
      },
      _4x4Truck: { _2ndGear: "number" },
    },
  },
  "mysql/fk-to-non-unique-column": {
    classes: { Edition: {}, Review: { workNo: "number" } },
    init: { Review: "id workNo", Edition: "workNo printing" },
    warnings: [/"review_work".*many rows/],
  },
  "mysql/json-column": { classes: { Puzzle: { grid: "JsonValue", story: text } } },
  "mysql/non-latin-names": {
    classes: {
      Чайник: { объёмВоды: "number", größe: number, 茶葉Id: number, "茶葉?": "茶葉 | null" },
      茶葉: { 番号: "number", 産地: text },
    },
  },
  "mysql/null-and-quoted-defaults": {
    classes: { Sticker: { note: text, word: "string", blank: "string" } },
    init: { Sticker: "id note? word? blank? owner? verse?" },
    defaults: {
      Sticker: [
        { id: 1 },
        { note: null, word: "NULL", blank: "", owner: "cook's", verse: "up\ndown" },
      ],
    },
  },
  "mysql/set-column": {
    classes: { Waffle: { toppings: '("jam" | "nuts" | "ice cream")[]' } },
    defaults: { Waffle: [{ id: 1 }, { toppings: ["jam", "nuts"] }] },
  },
  "mysql/timestamps-and-generated": {
    classes: { Loaf: { bakedAt: "Date", touchedAt: "Date", kilos: text, proofTime: "string" } },
    init: { Loaf: "id? grams proofTime bakedAt? touchedAt?" },
    defaults: { Loaf: [{}, { bakedAt: undefined, touchedAt: undefined }] },
  },
  "mysql/tinyint1-and-bit": {
    classes: { Lamp: { lit: "boolean", level: "boolean", fused: "boolean", mask: "Uint8Array" } },
    defaults: { Lamp: [{}, { lit: true, fused: false }] },
    refusedRow: /column lamps\.level: expected a boolean, but got 7/,
  },
  "mysql/unsigned-bigint-decimal": {
    classes: {
      Ingot: { id: "bigint", price: "string", lot: "number", purity: "number", castIn: "number" },
    },
    refusedRow: /column ingots\.id: expected an exact number/,
  },
  "postgres/comments-with-terminators": {
    classes: { Timer: { id: "number", pattern: text, folder: text } },
  },
  "postgres/defaults-with-quotes-and-casts": {
    classes: { Banner: { note: text } },
    init: { Banner: "id caption? motto? tilt? slogan? tags? note? code? hungAt?" },
    defaults: {
      Banner: [
        {},
        {
          ...{ caption: "", motto: "it's a::b", tilt: -3, slogan: "now()", tags: [] },
          ...{ note: null, code: undefined, hungAt: undefined },
        },
      ],
    },
  },
  "postgres/driver-value-types": {
    classes: {
      Meter: {
        ...{ id: "bigint", rate: "string", fee: "string", counts: "bigint[]", rates: "string[]" },
        ...{ readOn: "string", readTimes: "Date[]", opensAt: "string" },
        ...{ dump: "Uint8Array", gap: "string" },
      },
    },
  },
  "postgres/enum-array": {
    classes: { Trail: { surfaces: "SurfaceKind[]", signs: "string[] | null" } },
  },
  "postgres/enum-odd-labels": { classes: { Panel: { finish: "FinishKind" } } },
  "postgres/extension-range-json-types": {
    classes: {
      Kiosk: {
        ...{ handle: "string", traits: "string", size: "string", hours: "string" },
        ...{ spot: "{ x: number; y: number }", layout: "JsonValue" },
      },
    },
  },
  "postgres/fk-to-excluded-table": {
    classes: {
      Scroll: { vaultId: "number", "vault?": "Vault", "tag?": "Tag | null" },
      Tag: { "scrolls?": "Scroll[]" },
      Vault: {},
    },
  },
  "postgres/identity-and-generated": {
    classes: { Tile: { id: "number", batchNo: "number", queueNo: "number", area: "number" } },
    init: { Tile: "batchNo? queueNo? side" },
  },
  "postgres/names-differing-only-in-case": {
    classes: { SunDial: { tilt: "number", Tilt: "string" }, Sundial: {}, SundialTable: {} },
    warnings: [/"Sundial"/, /"Tilt"/],
  },
  "postgres/nested-domains": {
    classes: {
      Tank: { fill: number, reserve: number, marks: "number[] | null", sealed: "boolean" },
    },
    init: { Tank: "id fill? reserve? marks? sealed?" },
    defaults: { Tank: [{}, { sealed: false }] },
  },
  "postgres/overlapping-composite-fks": {
    classes: {
      Crop: { "plantings?": "Planting[]" },
      Planting: { farmId: "number", "plot?": "Plot", "crop?": "Crop | null" },
      Plot: { "plantings?": "Planting[]" },
    },
  },
  "postgres/partitioned-table": {
    classes: { Alert: { "tide?": "Tide" }, Tide: { "alerts?": "Alert[]" } },
    init: { Alert: "id tideId? zone? tide?" },
  },
  "postgres/same-table-name-in-two-schemas": {
    classes: {
      Crate: { originId: text, "origin?": "DepotCrate | null" },
      DepotCrate: { id: "string", aisle: "string" },
    },
    warnings: [/"depot\.crates"/],
  },
  "postgres/several-fks-to-one-table": {
    classes: {
      Port: {
        "latestVoyage?": "Voyage | null",
        "voyagesByHomePort?": "Voyage[]",
        "voyagesByArrivalPort?": "Voyage[]",
      },
      Voyage: {
        "homePort?": "Port",
        "arrivalPort?": "Port | null",
        "portsByLatestVoyage?": "Port[]",
      },
    },
  },
  "postgres/tables-named-like-globals": {
    classes: {
      ...{ BufferEntity: {}, DateEntity: {}, Entity: {}, Index: {} },
      ObjectEntity: {
        ...{ seenAt: "Date", payload: "Uint8Array" },
        ...{ "date?": "DateEntity | null", "buffer?": "BufferEntity | null" },
      },
      Record: { extra: "JsonValue | null" },
    },
    warnings: [/"Buffer" would hide/, /"Date" would hide/, /"Object" would hide/],
  },
  "postgres/views-and-materialized-views": {
    classes: {
      ...{ Harvest: {}, Hive: {} },
      HiveTotal: { totalGrams: "bigint | null" },
      HiveYield: { grams: number },
    },
  },
  "sqlite/collisions-after-renaming": {
    classes: {
      Kite: { hue: text },
      Kites: { tail_length: "number", tailLength: "string", line_1: text, line1: text },
    },
    warnings: [/"kites"/, /"line_1"/, /"tail_length"/],
  },
  "sqlite/fk-to-missing-table": {
    classes: { Parcel: { courierId: number } },
    init: { Parcel: "id? courierId?" },
    warnings: [/no table "couriers"/],
  },
  "sqlite/generated-columns": {
    classes: { Rug: { area: "number", label: text } },
    init: { Rug: "id? wide tall" },
  },
  "sqlite/primary-key-is-foreign-key": {
    classes: {
      Chimney: { houseId: "number", "house?": "House" },
      House: { "chimney?": "Chimney | null" },
    },
  },
  "sqlite/relation-name-equals-column": {
    classes: {
      Keeper: { "ladders?": "Ladder[]" },
      Ladder: {
        ...{ orchard: text, keeper: number },
        ...{ "orchardRef?": "Orchard", "keeperRef?": "Keeper | null" },
      },
      Orchard: { ladders: "number", "laddersByOrchard?": "Ladder[]" },
    },
    warnings: [/"ladders" belongs to the field Orchard\.ladders/],
  },
  "sqlite/reserved-words": {
    classes: {
      Class: { "import?": "Import | null", constructorField: text, proto: text },
      Import: { default: text, delete: number, new: number, "classes?": "Class[]" },
    },
    warnings: [/"constructor" is a member of every entity/, /selects "__proto__" as "proto"/],
    refusedRow: /lacks class\.__proto__\. Select it, if need be as "proto"/,
  },
  "sqlite/rowid-alias": {
    classes: { Acorn: {}, Feather: {}, Pebble: { id: "number" }, Shell: {}, Twig: {} },
    init: {
      ...{ Pebble: "id? hue?", Shell: "id? hue?", Feather: "id? hue?" },
      ...{ Twig: "id hue?", Acorn: "id hue?" },
    },
  },
  "sqlite/self-many-to-many": {
    classes: { Lesson: { "prerequisites?": "Lesson[]", "sequels?": "Lesson[]" } },
  },
  "sqlite/table-without-primary-key": {
    classes: { Creak: { loudness: number }, Gate: {}, Pass: { code: "string" } },
  },
  "sqlite/uncountable-and-irregular-names": {
    classes: {
      ...{ Address: {}, Analysis: {}, News: { "series?": "Series | null" }, SensorData: {} },
      Series: { "news?": "News[]", "sensorData?": "SensorData[]" },
      Status: { "series?": "Series[]", "analyses?": "Analysis[]", "addresses?": "Address[]" },
    },
  },
  "sqlite/untyped-and-loose-types": {
    classes: {
      Jar: {
        ...{ anything: "unknown", sealed: "boolean", tally: "bigint", price: "string" },
        ...{ nick: "string", photo: "Uint8Array", filledAt: "Date" },
      },
      JarTag: { tag: "unknown" },
    },
    warnings: [/Jar\.anything is typed unknown/, /JarTag\.tag is typed unknown/],
  },
};
