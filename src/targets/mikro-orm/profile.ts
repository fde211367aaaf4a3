import type { IndexFeature } from "../../mapping/indexes";
import {
  portableKinds,
  portableValues,
  type ValueProfile,
  type ValueType,
} from "../../mapping/values";
import type { DialectName, TypeKind } from "../../schema/types";
import { each } from "../../support/collections";

/** `national` is text that it writes with an N unasked, and `unicode` text for which it must be told. */
export type StringType = "national" | "unicode" | "uuid" | "date" | "time";

/** What MikroORM can express on one engine. */
export interface MikroProfile {
  /** The column types that the `type` option implies. */
  readonly impliedTypes: readonly string[];
  /** What follows the expression of a computed column. */
  readonly computed: { readonly stored: string; readonly virtual: string };
  /** The defaults that need no brackets, where it adds none itself. */
  readonly bareDefault?: RegExp;
  /** The kinds of column whose default needs brackets even if it is a literal. */
  readonly bracketedKinds?: readonly TypeKind[];
  readonly hasBooleanDefaults?: true;
  /** Whether a check that is created after its table cannot have the name of a key. */
  readonly sharesCheckNames?: true;
  readonly hasIdentities?: true;
  readonly hasPolicies?: true;
  readonly hasUnsigned?: true;
  /** Whether its `datetime` is a timestamp with a time zone. */
  readonly hasZonedTimes?: true;
  /** Whether `money` arrives as text with its currency, and is no decimal. */
  readonly hasMoneyText?: true;
  /** Whether it indexes the column of a many-to-one unless it is told not to. */
  readonly indexesRelations: boolean;
  /** Whether the column of a relation may get another type than the key that it refers to. */
  readonly retypesRelations?: true;
  /** Whether an entry of `uniques` can stand for an index, and not only for a constraint. */
  readonly hasUniqueIndexes: boolean;
  /** Whether it reads a written row with OUTPUT, which needs another form beside a trigger. */
  readonly hasOutputClause?: true;
  /** Whether its driver puts the names of a result's columns in lower case. */
  readonly lowersResultNames?: true;
  /** By the engine's name, the types of strings whose rows would otherwise always count as changed. */
  readonly stringTypes?: Readonly<Record<string, StringType>>;
  /** The types that it reads back in a spelling that creates another, and so must not compare. */
  readonly unstableTypes?: RegExp;
  /** What its INSERT cannot do: say DEFAULT for a value, or give the new row back. */
  readonly inserts?: "plain" | "withoutDefaults" | "withoutReturning";
  /** Where a timestamp arrives as text: its digits of a second, unless its type says. */
  readonly secondDigits?: number;
  /** Where a float can be infinite, the form in which it is written. */
  readonly infinity?: "text" | "number";
  /** Whether a float is handed out with fewer digits than `=` needs to find it. */
  readonly roundsFloats?: true;
  /** Whether a date may have zero for its month or day. */
  readonly hasZeroDates?: true;
  /** Whether `in` compares a decimal with texts as a double. */
  readonly roundsInLists?: true;
  /** Whether an expression cannot use a later column that has an expression itself. */
  readonly computesInOrder?: true;
  /** Whether any column can hold any value. */
  readonly hasLooseColumns?: true;
  /** Whether one of its drivers limits a joined query through a JSON list of keys. */
  readonly pagesByJson?: true;
  /** What makes text overlook the padding of the `char` that it is compared with. */
  readonly paddingCast?: string;
  /** Whether a cast takes every type that a column can have. */
  readonly castsToAnyType?: true;
  /** Whether one of the drivers of version 6 makes doubles of decimals. */
  readonly roundsDecimalsIn6?: true;
  /** The bytes after which the database cuts a name off with no error. */
  readonly cutsNamesAt?: number;
  /** The first major version with a driver, if 6 has none. */
  readonly since?: 7;
}

const usual: MikroProfile = {
  impliedTypes: [],
  computed: { stored: " stored", virtual: " virtual" },
  indexesRelations: true,
  hasUniqueIndexes: true,
};

export const profiles: Readonly<Record<DialectName, MikroProfile>> = {
  postgres: {
    cutsNamesAt: 63,
    ...usual,
    impliedTypes: ["integer", "smallint", "bigint", "text", "boolean", "uuid", "date"],
    hasBooleanDefaults: true,
    hasIdentities: true,
    hasPolicies: true,
    hasZonedTimes: true,
    hasMoneyText: true,
    paddingCast: "::bpchar",
    castsToAnyType: true,
    inserts: "plain",
    secondDigits: 6,
    infinity: "text",
    indexesRelations: false,
    hasUniqueIndexes: false,
  },
  mysql: {
    ...usual,
    impliedTypes: [
      "int",
      "smallint",
      "tinyint",
      "mediumint",
      "bigint",
      "text",
      "tinyint(1)",
      "date",
    ],
    bareDefault: /^(current_timestamp(\(\d?\))?|[bx]'[\da-f]*'|0x[\da-f]+)$/i,
    bracketedKinds: ["text", "blob", "json"],
    hasBooleanDefaults: true,
    sharesCheckNames: true,
    hasUnsigned: true,
    inserts: "withoutReturning",
    secondDigits: 0,
    roundsFloats: true,
    pagesByJson: true,
    roundsDecimalsIn6: true,
    hasZeroDates: true,
    roundsInLists: true,
    computesInOrder: true,
  },
  sqlite: {
    ...usual,
    impliedTypes: ["integer", "text", "date", "datetime"],
    bareDefault: /^(current_(date|time|timestamp)|x?'[^']*'|-?[\d.]+)$/i,
    retypesRelations: true,
    inserts: "withoutDefaults",
    infinity: "number",
    hasLooseColumns: true,
  },
  mssql: {
    ...usual,
    impliedTypes: ["int", "smallint", "bigint"],
    computed: { stored: " persisted", virtual: "" },
    hasOutputClause: true,
    unstableTypes: /^(float|(small)?datetime|datetimeoffset|rowversion|binary\(\d+\))$/,
    stringTypes: {
      ...each(["nchar", "nvarchar"], "national"),
      ...each(["char", "ntext", "xml"], "unicode"),
      uniqueidentifier: "uuid",
      date: "date",
      time: "time",
    },
  },
  oracle: { ...usual, lowersResultNames: true, since: 7 },
};

const offers: Readonly<Partial<Record<ValueType, readonly ValueType[]>>> = {
  bigint: ["number", "string"],
  number: ["boolean", "bigint", "string"],
  boolean: ["number"],
};

export const values: ValueProfile = {
  ...portableValues,
  // MikroORM turns off the driver's parsers for times, and converts only single values itself.
  elements: {
    names: { oid: "number", point: "point" },
    kinds: { ...portableKinds, ...each(["timestamp", "timestamptz", "other"], "string") },
  },
  offers: (stored, kind) =>
    kind === "decimal" ? ["number"] : kind === "date" ? ["Date"] : offers[stored],
};

/** Any other index is given as SQL. A disabled one is as good as any to MikroORM. */
export const indexFeatures: readonly IndexFeature[] = ["a disabled index"];
