import type { IndexFeature } from "../../../mapping/indexes";
import type { ValueProfile, ValueRules } from "../../../mapping/values";
import type { DialectName } from "../../../schema/types";
import { each } from "../../../support/collections";

/** What TypeORM hands out and can express on one engine. */
export interface TypeOrmProfile {
  readonly values: ValueProfile;
  readonly indexes: readonly IndexFeature[];
  /** The option that holds a table's schema. */
  readonly schemaOption: "schema" | "database";
  /** The expression that it takes for a generated UUID, and whether it must be told that too. */
  readonly uuid?: { readonly sql: RegExp; readonly isRepeated: boolean };
  /** The defaults that need no brackets, where it adds none itself. */
  readonly bareDefault?: RegExp;
  /** Beyond this length it shortens an alias, or the name of a join table. */
  readonly longestAlias: number;
  readonly hasChecks: boolean;
  readonly hasKeyNames: boolean;
  readonly hasComments?: true;
  readonly hasIdentities?: true;
  readonly hasUnsigned?: true;
}

/** TypeORM converts by the type that it is told. `names` are those that it sets the driver up for. */
function values(declared: ValueRules["declared"], names?: ValueRules["names"]): ValueProfile {
  const common = {
    boolean: "boolean",
    datetime: "Date",
    json: "json",
    ...each(["date", "time", "set"], "string"),
  } as const;
  const elements = { declared: { enum: "string", cube: "numbers" } } as const;
  return { single: { declared: { ...common, ...declared }, names }, elements, setsAreLists: true };
}

const shapes = ["point", "linestring", "polygon"].flatMap((name) => [name, `multi${name}`]);

const usual: TypeOrmProfile = {
  values: values({}),
  indexes: ["a condition"],
  schemaOption: "schema",
  longestAlias: 63,
  hasChecks: true,
  hasKeyNames: true,
};

export const profiles: Readonly<Record<DialectName, TypeOrmProfile>> = {
  postgres: {
    ...usual,
    values: values({
      hstore: "hstore",
      ...each(["cube", "vector", "halfvec"], "numbers"),
      ...each(["geometry", "geography"], "geometry"),
    }),
    indexes: ["a condition", "the method gist"],
    uuid: { sql: /^(gen_random_uuid\(\)$|uuid_generate_v\d\(\))/, isRepeated: true },
    hasComments: true,
    hasIdentities: true,
  },
  mysql: {
    values: values(each(["bigint", "geometry", "geometrycollection", ...shapes], "string")),
    indexes: ["a condition", "the method fulltext", "the method spatial"],
    schemaOption: "database",
    bareDefault: /^((current_timestamp(\(\d?\))?|now\(\d?\))$|[bx]?'|0x)/i,
    longestAlias: 63,
    hasChecks: false,
    hasKeyNames: false,
    hasComments: true,
    hasUnsigned: true,
  },
  sqlite: { ...usual, longestAlias: Infinity, hasKeyNames: false },
  mssql: {
    ...usual,
    values: values({ vector: "numbers", geometry: "string", geography: "string" }),
    uuid: { sql: /^newsequentialid\(\)$/i, isRepeated: false },
    longestAlias: 128,
  },
  oracle: { ...usual, values: values({}, { clob: "string", blob: "Buffer" }), longestAlias: 29 },
};
