import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import { descendantsOf, fieldFor, type EntityDraft } from "./draft";

/** The checks on a hierarchy that need its fields. `owner` is the class of one table. */
export function checkSharedTable(owner: EntityDraft, context: BuildContext): void {
  const sharers = descendantsOf(owner).filter((draft) => draft.table === owner.table);
  const uses = sharers.flatMap((draft) => draft.fields.map((field) => ({ draft, field })));
  for (const [column, [first, ...others]] of groupBy(uses, ({ field }) => field.column.name)) {
    if (!first) continue;
    for (const { draft, field } of others) {
      const sameType = isDeepStrictEqual(field.customType, first.field.customType);
      if (sameType && field.nullable === first.field.nullable) continue;
      const both = `${first.draft.className}.${first.field.name} and ${draft.className}.${field.name}`;
      const message = `${both} share the column ${quoted(column)}, but disagree on \`${sameType ? "nullable" : "type"}\`.`;
      context.report([...draft.at, "fields", column], message, "Declare both alike.");
    }

    const { nullable, default: fallback, generated, computed } = first.field.column;
    const lacking = [owner, ...sharers].find(
      (draft) => !draft.abstract && !fieldFor(draft, column),
    );
    if (lacking && !nullable && (fallback ?? generated ?? computed) === undefined) {
      const message = `${quoted(column)} is NOT NULL with no default, so no ${lacking.className} could be saved.`;
      context.report(
        [...first.draft.at, "columns"],
        message,
        "Leave the column to the parent class.",
      );
    }
  }
}

export function checkIdentityValues(draft: EntityDraft, context: BuildContext): void {
  for (const { owner, column, value } of draft.identities) {
    const at = [...draft.at, "identity"];
    const field = fieldFor(owner, column);
    if (!field) {
      const hint = "List it under `columns`, or leave it to a class above.";
      context.report(
        [...owner.at, "discriminator"],
        `${owner.className} has no field for it.`,
        hint,
      );
    } else if (field.values && !field.values.includes(value)) {
      const message = `the column ${quoted(column)} does not allow ${quoted(value)}.`;
      context.report(at, message, didYouMean(value, field.values));
    }
  }
}
