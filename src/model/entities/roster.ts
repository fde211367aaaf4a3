import { displayName, keyOf } from "../../schema/names";
import type { QualifiedName, Table } from "../../schema/types";
import { indexBy } from "../../support/collections";
import { quoted, type KeyPath } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import type { BuildContext } from "../context";
import type { EntityDraft } from "./draft";

/** Finds tables by the names that users write: `order` or `sales.order`. */
export class TableFinder {
  readonly #byName = new Map<string, Table | "omitted" | "ambiguous">();

  constructor(
    private readonly tables: readonly Table[],
    private readonly context: BuildContext,
  ) {
    const all = [
      ...context.environment.omittedTables.map((name) => [name, "omitted"] as const),
      ...tables.map((table) => [table, table] as const),
    ];
    // From the weakest spelling to the strongest: a bare name serves while only one schema has it.
    for (const [{ name }, found] of all) {
      this.#byName.set(name, this.#byName.has(name) ? "ambiguous" : found);
    }
    for (const [{ schema, name }, found] of all) this.#byName.set(`${schema}.${name}`, found);
    for (const [name, found] of all) this.#byName.set(displayName(name, context.dialect), found);
  }

  /** Nothing for a table that a filter left out, or after reporting a mistake. */
  find(name: string, at: KeyPath): Table | undefined {
    const { context } = this;
    const found = this.#byName.get(name);
    if (typeof found === "object") return found;
    if (found === "omitted") return undefined;
    if (found === "ambiguous") {
      return context.report(
        at,
        `several schemas have a table ${quoted(name)}.`,
        "Write schema.table.",
      );
    }
    const [schema = "", ...rest] = name.split(".");
    if (rest.length > 0 && !context.environment.wasRead({ schema, name: rest.join(".") }))
      return undefined;
    const names = this.tables.map((table) => displayName(table, context.dialect));
    return context.report(at, `there is no table ${quoted(name)}.`, didYouMean(name, names));
  }
}

/** All classes, by name and by table. */
export class Roster {
  readonly #byName: ReadonlyMap<string, EntityDraft>;
  readonly #byTable: ReadonlyMap<string, EntityDraft>;

  constructor(
    readonly drafts: readonly EntityDraft[],
    /** The classes that a filter or `models` left out. Mentioning one is no mistake. */
    private readonly omittedClasses: ReadonlySet<string>,
    readonly tables: TableFinder,
    readonly omittedTables: readonly QualifiedName[],
    private readonly context: BuildContext,
  ) {
    this.#byName = indexBy(drafts, (draft) => draft.className);
    // A single-table subclass comes after the class that the table belongs to.
    this.#byTable = indexBy(drafts.toReversed(), (draft) => keyOf(draft.table));
  }

  without(removed: ReadonlySet<EntityDraft>): Roster {
    const kept = this.drafts.filter((draft) => !removed.has(draft));
    const omitted = new Set([
      ...this.omittedClasses,
      ...[...removed].map((draft) => draft.className),
    ]);
    return new Roster(kept, omitted, this.tables, this.omittedTables, this.context);
  }

  ofTable(table: QualifiedName): EntityDraft | undefined {
    return this.#byTable.get(keyOf(table));
  }

  /** Nothing for a class that was left out, or after reporting a mistake. */
  named(className: string, at: KeyPath): EntityDraft | undefined {
    const draft = this.#byName.get(className);
    if (draft || this.omittedClasses.has(className)) return draft;
    const hint = didYouMean(className, this.#byName.keys());
    return this.context.report(at, `there is no class ${quoted(className)}.`, hint);
  }
}
