import type { Column, ForeignKey, Table } from "../../schema/types";
import { quoted, type KeyPath } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { ModelDeclaration } from "../declarations";
import type { Field, Identity, TransientField } from "../types";

/** A class while it is being built. Each step of the build fills in its part. */
export interface EntityDraft {
  readonly table: Table;
  className: string;
  /** The name before any clash, which is what relations are named after. */
  readonly plainName: string;
  /** That name as a noun, once a relation has asked for it. */
  noun?: Noun;
  reason: string;
  declaration: ModelDeclaration;
  /** Where `models` declares it. Empty if it does not. */
  at: KeyPath;
  parent?: ParentDraft;
  readonly children: EntityDraft[];
  /** The columns that become this class's own fields. */
  columns: readonly Column[];
  primaryKey: readonly string[];
  /** By discriminator column, until fields have names. */
  identities: readonly (Pick<Identity, "value"> & { owner: EntityDraft; column: string })[];
  abstract: boolean;
  fields: readonly Field[];
  transients: readonly TransientField[];
  isJoinTable: boolean;
}

export interface Noun {
  readonly singular: readonly string[];
  readonly plural: readonly string[];
  /** The spellings by which a key's role can mean this class, as `nounOf` gives them. */
  readonly spellings: readonly string[];
}

export interface ParentDraft {
  readonly draft: EntityDraft;
  readonly strategy: "singleTable" | "joined";
  /** Joined: this table's key columns, in the order of the parent's primary key. */
  readonly columns: readonly string[];
  readonly foreignKey?: ForeignKey;
  readonly inferred: boolean;
}

export function newDraft(table: Table, plainName: string, reason: string): EntityDraft {
  return {
    table,
    className: plainName,
    plainName,
    noun: undefined,
    reason,
    declaration: {},
    at: [],
    children: [],
    columns: table.columns,
    primaryKey: table.primaryKey?.columns ?? [],
    identities: [],
    abstract: false,
    fields: [],
    transients: [],
    isJoinTable: false,
  };
}

/** From the root down to the draft itself. */
export function lineageOf(draft: EntityDraft): EntityDraft[] {
  return draft.parent ? [...lineageOf(draft.parent.draft), draft] : [draft];
}

export function descendantsOf(draft: EntityDraft): EntityDraft[] {
  return draft.children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** Parents come before their subclasses. */
export function topDown(drafts: readonly EntityDraft[]): EntityDraft[] {
  return drafts.flatMap((draft) => (draft.parent ? [] : [draft, ...descendantsOf(draft)]));
}

/** The field, own or inherited, that holds a column of the draft's table or of an ancestor's. */
export function fieldFor(draft: EntityDraft, column: string): Field | undefined {
  const field = draft.fields.find((candidate) => candidate.column.name === column);
  const { parent } = draft;
  if (field || !parent) return field;
  return fieldFor(parent.draft, parent.draft.primaryKey[parent.columns.indexOf(column)] ?? column);
}

/** Reports each name that is no column of the table, and says whether all are. */
export function checkColumns(
  table: Table,
  names: readonly string[],
  at: KeyPath,
  context: BuildContext,
): boolean {
  const known = table.columns.map((column) => column.name);
  const missing = names.filter((name) => !known.includes(name));
  for (const name of missing) {
    const message = `the table ${context.label(table)} has no column ${quoted(name)}.`;
    context.report(at, message, didYouMean(name, known));
  }
  return missing.length === 0;
}
