import { keyOf } from "../../schema/names";
import { holdsUniqueKey } from "../../schema/keys";
import type { ForeignKey } from "../../schema/types";
import { sameMembers } from "../../support/collections";
import { quoted, type KeyPath } from "../../support/problems";
import type { BuildContext } from "../context";
import type { RelationDeclaration } from "../declarations";
import { fieldFor, type EntityDraft } from "../entities/draft";
import type { Roster } from "../entities/roster";
import type { Relation } from "../types";

/** Columns of one class that point at another, by a constraint or otherwise. */
export interface Link {
  readonly owner: EntityDraft;
  readonly columns: readonly string[];
  readonly target: EntityDraft;
  readonly referencedColumns: readonly string[];
  readonly origin: Relation["origin"];
  readonly foreignKey?: ForeignKey;
  readonly declared?: Declared;
}

export interface Declared {
  readonly name: string;
  readonly at: KeyPath;
  readonly declaration: RelationDeclaration;
}

export function foreignKeyLinks(roster: Roster, context: BuildContext): Link[] {
  const omitted = new Set(roster.omittedTables.map(keyOf));
  const links: Link[] = [];
  for (const draft of roster.drafts) {
    if (draft.parent?.strategy === "singleTable") continue;
    // A table may hold one key twice, under two names.
    const seen = new Set(draft.parent?.foreignKey && [signatureOf(draft.parent.foreignKey)]);
    for (const foreignKey of draft.table.foreignKeys) {
      if (seen.has(signatureOf(foreignKey))) continue;
      seen.add(signatureOf(foreignKey));
      const { columns, references, referencedColumns } = foreignKey;
      const refuse = (code: string, why: string): void => {
        const key =
          foreignKey.name === undefined
            ? `(${columns.map(quoted).join(", ")})`
            : quoted(foreignKey.name);
        context.warn(
          code,
          `The foreign key ${key} of ${context.label(draft.table)} gives no relation: ${why}.`,
        );
      };

      const referenced = roster.ofTable(references);
      if (!referenced) {
        const isMissing =
          !omitted.has(keyOf(references)) && context.environment.wasRead(references);
        if (isMissing) refuse("missing-table", `there is no table ${context.label(references)}`);
        continue;
      }
      const [target] = holdersOf(referenced, referencedColumns);
      const owners = holdersOf(draft, columns);
      if (foreignKey.temporal)
        refuse("unusable-foreign-key", "its PERIOD matches by containment, not by equality");
      else if (!target || owners.length === 0)
        refuse("unusable-foreign-key", "a column of it has no field");
      else if (!isUnique(target, referencedColumns)) {
        refuse("unusable-foreign-key", `it can match many rows of ${context.label(references)}`);
      } else {
        for (const owner of owners) {
          links.push({
            owner,
            columns,
            target,
            referencedColumns,
            origin: "foreignKey",
            foreignKey,
          });
        }
      }
    }
  }
  return links;
}

export function signatureOf({ columns, references, referencedColumns }: ForeignKey): string {
  const pairs = columns.map((column, index) => `${column}\0${referencedColumns[index]}`);
  return [keyOf(references), ...pairs.sort()].join("\0");
}

/** The topmost classes on the draft's table that have a field for each of the columns. */
function holdersOf(draft: EntityDraft, columns: readonly string[]): EntityDraft[] {
  if (columns.every((column) => fieldFor(draft, column))) return [draft];
  return draft.children.flatMap((child) =>
    child.table === draft.table ? holdersOf(child, columns) : [],
  );
}

export function isUnique(draft: EntityDraft, columns: readonly string[]): boolean {
  const isPrimary =
    draft.primaryKey.length > 0 && draft.primaryKey.every((name) => columns.includes(name));
  return isPrimary || holdsUniqueKey(draft.table, columns);
}

export function isOnColumns(link: Link, owner: EntityDraft, columns: readonly string[]): boolean {
  return link.owner === owner && sameMembers(link.columns, columns);
}
