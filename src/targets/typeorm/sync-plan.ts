// What TypeORM's schema comparison may do with each table.
import { isNumeric } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { DialectName, Table } from "../../schema/types";
import { groupBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { TypeOrmContext } from "./context";
import type { MappedColumn, MappedTable } from "./mapped-table";

export type Synchronization = "plain" | "reconciled" | "off";

export class SyncPlan {
  readonly #modes = new Map<MappedTable, Synchronization>();
  readonly #retyped: ReadonlySet<MappedColumn>;
  /** TypeORM does not see an index that is named like one of these constraints, on any table. */
  readonly constraintNames: ReadonlySet<string | undefined>;

  constructor(private readonly context: TypeOrmContext) {
    const { dialect, schema } = context.model;
    this.#retyped = retypedColumns(context);
    this.constraintNames = new Set(
      schema.tables
        .flatMap((table) => constraintsThatHideIndexes(table, dialect))
        .flatMap(({ name }) => name ?? []),
    );
    for (const table of context.tables.values()) this.#modes.set(table, this.#decide(table));

    // Where the support file is needed anyway, it also covers the tables that it may be needed for.
    if (dialect !== "postgres" || ![...this.#modes.values()].includes("reconciled")) return;
    for (const [table, mode] of this.#modes) {
      if (mode === "plain" && mayHideSpelling(table.root.table))
        this.#modes.set(table, "reconciled");
    }
  }

  modeOf(table: MappedTable): Synchronization {
    return this.#modes.get(table) ?? "off";
  }

  /** Whether TypeORM gives the column the type of another, which its relation refers to. */
  isRetyped(column: MappedColumn): boolean {
    return this.#retyped.has(column);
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
    if (/[.']/.test(table.schema + table.name))
      return "TypeORM cannot read a table with a dot or an apostrophe in its name";
    if (table.external) return "TypeORM cannot create a foreign or virtual table";
    if (mapped.columns.size === 0) return "it has no column, so it is mapped as a view";
    if (mapped.key.origin !== "primaryKey") {
      const key = mapped.key.columns.map(quoted).join(", ");
      const risk =
        mapped.key.origin === "columns" ? ", so rows that agree on those load as one" : "";
      const lack = table.primaryKey
        ? "its declared key is not its primary key"
        : "it has no primary key";
      return `${lack}. TypeORM needs one and is given ${key}${risk}`;
    }
    const missing = table.columns.find(({ name }) => !mapped.columns.has(name));
    if (missing) return `TypeORM would drop the column ${quoted(missing.name)}, which has no field`;
    const dangling = table.foreignKeys.find(
      (key) => !this.context.tables.get(keyOf(key.references))?.has(key.referencedColumns),
    );
    if (dangling)
      return `TypeORM would drop its foreign key to ${this.context.label(dangling.references)}, which is not mapped`;
    if (this.context.options.reconcile !== false) return undefined;
    const atRisk = [...mapped.columns.values()].find((column) => this.#wouldBeReplaced(column));
    return (
      atRisk &&
      `without \`reconcile\`, TypeORM would replace the column ${quoted(atRisk.column.name)}`
    );
  }

  #wouldBeReplaced(mapped: MappedColumn): boolean {
    const { type, column } = mapped;
    return (
      type.spelling !== undefined || column.computed !== undefined || this.#retyped.has(mapped)
    );
  }

  #isMisread({ columns, root: { table } }: MappedTable): boolean {
    const { dialect } = this.context.model;
    // There it depends on how the DDL was quoted and spaced, which a Schema does not tell.
    if (dialect === "sqlite") return true;
    if (dialect === "mysql" && table.uniques.some(({ name }) => this.constraintNames.has(name)))
      return true;
    return [...columns.values()].some((mapped) => {
      const { kind, native, values = [] } = mapped.column.type;
      const hasWidth = kind === "boolean" || native.includes("zerofill");
      const isMysqlOddity = dialect === "mysql" && (hasWidth || /[',\\]/.test(values.join("")));
      return isMysqlOddity || mapped.default.isMisread || this.#wouldBeReplaced(mapped);
    });
  }
}

function constraintsThatHideIndexes(
  { primaryKey, foreignKeys, checks, uniques }: Table,
  dialect: DialectName,
): readonly { readonly name?: string }[] {
  if (dialect === "postgres") return [primaryKey ?? {}, ...foreignKeys, ...checks, ...uniques];
  return dialect === "mysql" ? foreignKeys : [];
}

/** PostgreSQL keeps `DEFAULT NULL` on a sized type and a cast on a number, and a Schema does not. */
function mayHideSpelling({ kind, columns }: Table): boolean {
  return (
    kind === "table" &&
    columns.some(({ type, default: value }) =>
      value
        ? value.kind === "literal" && isNumeric(type.kind)
        : (type.length ?? type.precision) !== undefined,
    )
  );
}

/** TypeORM gives a join column the type of the column that it refers to, along whole chains. */
function retypedColumns(context: TypeOrmContext): Set<MappedColumn> {
  const pairs = context.model.entities.flatMap((entity) =>
    [...entity.relations, ...entity.hiddenRelations].flatMap((relation) => {
      if (relation.via !== "key") return [];
      const target = context.tableOf(context.entity(relation.target));
      return relation.columns.map((name, index) => ({
        from: context.tableOf(entity).column(name),
        to: target.column(relation.referencedColumns[index] ?? ""),
      }));
    }),
  );
  const referrers = groupBy(pairs, ({ to }) => to);
  const retyped = new Set(
    pairs.filter(({ from, to }) => from.type.name !== to.type.name).map(({ from }) => from),
  );
  for (const column of retyped) referrers.get(column)?.forEach(({ from }) => retyped.add(from));
  return retyped;
}
