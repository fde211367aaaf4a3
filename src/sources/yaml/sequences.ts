import { displayName, keyOf } from "../../schema/names";
import type { DialectName, Sequence } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { FileInput } from "./definition";
import { readName, splitName } from "./names";
import { distinct, namedEntries, type Place, type Placed } from "./place";
import { checkColumns, type TableDraft } from "./table-drafts";

export function readSequences(
  files: readonly Placed<FileInput>[],
  drafts: ReadonlyMap<string, TableDraft>,
  dialect: DialectName,
): Sequence[] {
  function readOwner(text: string, schema: string, at: Place): Sequence["ownedBy"] {
    const [table = "", column, ...rest] = splitName(text);
    if (column === undefined || rest.length > 0) {
      return at.report("write this as `table.column`.", "The table is in the sequence's schema.");
    }
    const id = { schema, name: table };
    const draft = drafts.get(keyOf(id));
    if (!draft) return at.report(`there is no table ${quoted(displayName(id, dialect))}.`);
    checkColumns(draft, [column], at);
    return { table, column };
  }

  const entries = distinct(
    "sequence",
    files.flatMap(({ value, place }) => namedEntries(value.sequences, place.in("sequences"))),
    ({ name }) => keyOf(readName(name, dialect)),
  );
  return Array.from(entries.values(), ({ name, value: { options, ownedBy }, place }) => {
    if (dialect === "sqlite") place.report("sqlite has no sequences.");
    const id = readName(name, dialect);
    const owner =
      ownedBy === undefined ? undefined : readOwner(ownedBy, id.schema, place.in("ownedBy"));
    return compact({ ...id, options, ownedBy: owner });
  });
}
