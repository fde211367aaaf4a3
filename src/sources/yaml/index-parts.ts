// What keys and indexes have in common.
import { tellingParts } from "../../schema/keys";
import type { IndexPart, IndexSettings, Key, Options } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { IndexInput, IndexPartInput, IndexSettingsInput, KeyInput } from "./definition";
import { listOf, type Place } from "./place";

export function readKey(input: KeyInput, place: Place): Key {
  if (typeof input === "string" || Array.isArray(input)) return { columns: listOf(input) };
  const parts = readParts(input.columns, place.in("columns"));
  if (parts.some((part) => part.expression !== undefined)) {
    place.in("columns").report("a key takes only columns.", "Write a unique index.");
  }
  return compact({
    name: input.name,
    columns: parts.flatMap(({ column }) => column ?? []),
    deferrable: input.deferrable,
    temporal: input.temporal || undefined,
    parts: tellingParts(parts),
    ...readIndexSettings(input, place),
  });
}

export function readParts(input: IndexInput["columns"], place: Place): IndexPart[] {
  return listOf(input).map((part, index) =>
    typeof part === "string" ? { column: part } : readPart(part, place.in(index)),
  );
}

function readPart(input: IndexPartInput, place: Place): IndexPart {
  const { column, expression, descending, nulls, length, operatorClass, collation } = input;
  if ((column === undefined) === (expression === undefined) && !place.isFaulty) {
    place.report("give either `column` or `expression`.");
  }
  const isImplied = nulls === (descending ? "first" : "last");
  return compact({
    column,
    expression,
    descending: descending || undefined,
    nulls: isImplied ? undefined : nulls,
    length,
    operatorClass,
    collation,
  });
}

export function readIndexSettings(input: IndexSettingsInput, place: Place): IndexSettings {
  const include = listOf(input.include);
  return {
    include: include.length > 0 ? include : undefined,
    nullsNotDistinct: input.nullsNotDistinct || undefined,
    invisible: input.invisible || undefined,
    options: readOptions(input.options, place.in("options")),
    comment: input.comment,
  };
}

export function readOptions(input: Options | undefined, place: Place): Options | undefined {
  const entries = Object.entries(input ?? {});
  for (const [name] of entries) {
    if (/^[a-z][a-z\d_]*$/.test(name)) continue;
    const hint = "Write it as the engine does, in lower case, such as `check_option`.";
    place.in(name).report(`${quoted(name)} is no name of a setting.`, hint);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
