import type { Index } from "../schema/types";

/** What an index has beyond a list of columns, in the words of a warning. */
export type IndexFeature = keyof typeof tests | `the method ${string}`;

const tests = {
  "an expression": ({ parts }) => parts.some((part) => part.column === undefined),
  "a sort order": ({ parts }) => parts.some((part) => part.descending || part.nulls),
  "a prefix length": ({ parts, method }) =>
    method !== "spatial" && parts.some((part) => part.length !== undefined),
  "an operator class": ({ parts }) => parts.some((part) => part.operatorClass !== undefined),
  "a repeated column": ({ parts }) => new Set(parts.map((part) => part.column)).size < parts.length,
  "included columns": ({ include }) => include !== undefined,
  "a disabled index": ({ disabled }) => disabled === true,
  "a collation": ({ parts }) => parts.some((part) => part.collation !== undefined),
  "NULLS NOT DISTINCT": ({ nullsNotDistinct }) => nullsNotDistinct === true,
  "a hidden index": ({ invisible }) => invisible === true,
  "options of the engine": ({ options }) => options !== undefined,
  "a condition": ({ where }) => where !== undefined,
} satisfies Record<string, (index: Index) => boolean>;

/** The first thing about an index that a library cannot declare, given those that it can. */
export function missingFeature(
  index: Index,
  features: readonly IndexFeature[],
): IndexFeature | undefined {
  const used = (Object.keys(tests) as (keyof typeof tests)[]).filter((name) => tests[name](index));
  const method: IndexFeature[] = index.method === undefined ? [] : [`the method ${index.method}`];
  return [...used, ...method].find((feature) => !features.includes(feature));
}

export function indexedColumns({ parts }: Index): string[] {
  return parts.flatMap(({ column }) => column ?? []);
}
