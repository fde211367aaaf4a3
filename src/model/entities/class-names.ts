import { defaultSchemaOf, displayName, keyOf } from "../../schema/names";
import type { Table } from "../../schema/types";
import { quoted } from "../../support/problems";
import type { BuildContext } from "../context";
import { settleClaims, type Claim } from "../naming/claims";
import { classNameFault } from "../naming/identifiers";
import { flatten, splitWords, splitWordsAndSymbols } from "../naming/words";
import { newDraft, type EntityDraft } from "./draft";

export function draftForTable(table: Table, context: BuildContext): EntityDraft {
  const proposed = context.style.className(table.name);
  const name = context.askName("classNameForTable", { table, proposed }, classNameFault);
  return newDraft(table, name, name === proposed ? "the table's name" : "classNameForTable");
}

/** Makes class names unique across all schemas, since ORMs know a class by its name alone. */
export function settleClassNames(
  drafts: readonly EntityDraft[],
  holders: Map<string, string>,
  context: BuildContext,
): void {
  const claims = drafts.map((draft) => classClaim(draft, context));
  const names = settleClaims(claims, { kind: "class", faultOf: classNameFault, holders }, context);
  for (const [index, draft] of drafts.entries()) {
    draft.className = names[index] ?? draft.plainName;
    if (draft.className !== draft.plainName) draft.reason = `${draft.plainName} was not free`;
  }
}

function classClaim({ table, plainName, at }: EntityDraft, context: BuildContext): Claim {
  const { style, dialect } = context;
  const inDefaultSchema = table.schema === defaultSchemaOf(dialect);
  const isTable = table.kind === "table";
  const isSingular = flatten(splitWords(table.name)) === flatten(splitWords(plainName));
  const virtues = [inDefaultSchema, isTable, isSingular, /^[a-z\d_]+$/.test(table.name)];
  return {
    name: plainName,
    rank: `${virtues.map((has) => (has ? 0 : 1)).join("")}${keyOf(table)}`,
    claimant: `the ${isTable ? "table" : "view"} ${context.label(table)}`,
    table,
    declaredAt: at.length > 0 ? at : undefined,
    fallbacks() {
      const words = splitWords(plainName);
      if (classNameFault(plainName)) return [style.typeName([...words, "entity"])];
      return [
        ...(inDefaultSchema ? [] : [[...splitWords(table.schema), ...words]]),
        ...(isTable ? [] : [[...words, "view"]]),
        splitWordsAndSymbols(table.name),
        [...words, isTable ? "table" : "view"],
      ].map(style.typeName);
    },
    override: () => `set models.<Name>.table to ${quoted(displayName(table, dialect))}`,
  };
}
