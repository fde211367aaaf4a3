// What TypeORM's schema comparison may do with each table.
import { hasPrefixKey } from "../../mapping/usable-key";
import { keyOf } from "../../schema/names";
import { quoted } from "../../support/problems";
import type { TypeOrmContext } from "./context";
import type { MappedColumn, MappedTable } from "./mapped-table";
import { corrections, type Correction } from "./profile/corrections";
import { isUnreadable } from "./quirks/dotted-names";
import { hidingNames, isHiddenUnique } from "./quirks/hidden-indexes";
import { isMisread } from "./quirks/misread-tables";

export type Synchronization = "plain" | "reconciled" | "off";

export class SyncPlan {
  readonly #modes = new Map<MappedTable, Synchronization>();
  readonly hidingNames: ReadonlySet<string | undefined>;

  constructor(readonly context: TypeOrmContext) {
    const { schema } = context.model;
    this.hidingNames = hidingNames(schema);
    for (const table of context.tables.values()) this.#modes.set(table, this.#decide(table));
  }

  modeOf(table: MappedTable): Synchronization {
    return this.#modes.get(table) ?? "off";
  }

  correctionsOf({ root }: MappedTable): readonly Correction[] {
    const { model, options } = this.context;
    const known = corrections[model.dialect] ?? [];
    return known.filter(({ isNeeded }) => options.reconcile === true || isNeeded(root.table));
  }

  #decide(mapped: MappedTable): Synchronization {
    const { options, warn } = this.context;
    const { table, className } = mapped.root;
    if (table.kind !== "table")
      return options.synchronizeViews && table.definition !== undefined ? "plain" : "off";
    const obstacle = this.#obstacle(mapped);
    if (obstacle) {
      const name = `${className} (${this.context.label(table)})`;
      warn("not-synchronized", `${name} is marked as not synchronized: ${obstacle}.`);
      return "off";
    }
    return (options.reconcile ?? this.#isMisread(mapped)) ? "reconciled" : "plain";
  }

  #obstacle(mapped: MappedTable): string | undefined {
    const { table } = mapped.root;
    if (isUnreadable(table, this.context.model.dialect))
      return "TypeORM cannot read a table with a dot, an apostrophe or a backslash in its name";
    if (table.external) return "TypeORM cannot create a foreign or virtual table";
    if (mapped.columns.size === 0) return "it has no column, so it is mapped as a view";
    if (mapped.key.origin !== "primaryKey") {
      const key = mapped.key.columns.map(quoted).join(", ");
      const lack = table.primaryKey
        ? "its declared key is not its primary key"
        : "it has no primary key";
      return `${lack}. TypeORM needs one and is given ${key}`;
    }
    if (hasPrefixKey(table)) return "TypeORM cannot declare a primary key on a column's prefix";
    const missing = table.columns.find(({ name }) => !mapped.columns.has(name));
    if (missing) return `TypeORM would drop the column ${quoted(missing.name)}, which has no field`;
    const dangling = table.foreignKeys.find(
      (key) => !this.context.tables.get(keyOf(key.references))?.has(key.referencedColumns),
    );
    if (dangling)
      return `TypeORM would drop its foreign key to ${this.context.label(dangling.references)}, which is not mapped`;
    const misread = table.foreignKeys.find(({ references }) => references.name.includes("."));
    if (misread)
      return `TypeORM cannot read its foreign key to ${this.context.label(misread.references)}, whose name has a dot`;
    if (this.context.options.reconcile !== false) return undefined;
    const atRisk = [...mapped.columns.values()].find((column) => this.#wouldBeReplaced(column));
    return (
      atRisk &&
      `without \`reconcile\`, TypeORM would replace the column ${quoted(atRisk.column.name)}`
    );
  }

  #wouldBeReplaced(mapped: MappedColumn): boolean {
    const { type, column } = mapped;
    if (type.isReplaced) return true;
    return type.spelling !== undefined || column.computed !== undefined;
  }

  #isMisread(table: MappedTable): boolean {
    return (
      this.correctionsOf(table).length > 0 ||
      isMisread(table, this.context) ||
      table.root.table.uniques.some((key) => isHiddenUnique(key, this)) ||
      [...table.columns.values()].some((it) => it.default.isMisread || this.#wouldBeReplaced(it))
    );
  }
}
