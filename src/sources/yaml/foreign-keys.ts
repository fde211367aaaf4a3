import { defaultSchemaOf, displayName, keyOf } from "../../schema/names";
import {
  referentialActions,
  type DialectName,
  type ForeignKey,
  type QualifiedName,
  type ReferentialAction,
} from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { foldKey } from "../../validation/input";
import type { ColumnInput, ForeignKeyInput, ReferenceInput } from "./definition";
import { readName, splitName } from "./names";
import { listOf, type Entry, type Place, type Placed } from "./place";
import { checkColumns, type TableDraft } from "./table-drafts";
import { readValidity } from "./user-types";

interface Target {
  readonly table: QualifiedName;
  readonly columns?: readonly string[];
}

export function hasReference({ references, foreignKey }: ColumnInput): boolean {
  return references !== undefined || foreignKey !== undefined;
}

export class ForeignKeyReader {
  constructor(
    private readonly drafts: ReadonlyMap<string, TableDraft>,
    private readonly dialect: DialectName,
    private readonly files: readonly Placed<unknown>[],
  ) {}

  /** The key that a column's `references` gives. */
  ofColumn({ name, value, place }: Entry<ColumnInput>, table: TableDraft): ForeignKey | undefined {
    const references = value.references ?? value.foreignKey;
    if (references === undefined) {
      if (!value.onDelete || place.isFaulty) return undefined;
      return place.in("onDelete").report("this needs `references`.");
    }
    if (value.references !== undefined && value.foreignKey !== undefined) {
      place.in("foreignKey").report('"foreignKey" repeats "references".');
    }
    const onUpdate = readAction(value.onUpdate, place.in("onUpdate"));
    const input = { columns: name, references, onDelete: value.onDelete, onUpdate };
    return this.#read(
      input,
      place.in(value.references === undefined ? "foreignKey" : "references"),
      table,
    );
  }

  ofTable({ value, place }: Placed<ForeignKeyInput>, table: TableDraft): ForeignKey | undefined {
    checkColumns(table, listOf(value.columns), place.in("columns"));
    const [columns, set] = [listOf(value.columns), listOf(value.onDeleteColumns)];
    const stray = set.find((name) => !columns.includes(name));
    const at = place.in("onDeleteColumns");
    if (stray !== undefined) at.report(`${quoted(stray)} is no column of this key.`);
    else if (set.length > 0 && !value.onDelete?.startsWith("set") && !place.isFaulty) {
      at.report("this needs `onDelete: set null` or `set default`.");
    }
    return this.#read(value, place.in("references"), table);
  }

  #read(input: ForeignKeyInput, at: Place, owner: TableDraft): ForeignKey | undefined {
    const { references, external } = input;
    const listed =
      input.referencedColumns === undefined ? undefined : listOf(input.referencedColumns);
    const home = external ? defaultSchemaOf(this.dialect) : owner.id.schema;
    const target = this.#readTarget(references, listed, home);
    const draft = this.drafts.get(keyOf(target.table));
    if (!draft && !external) return this.#reportMissing(target.table, at);

    const columns = listOf(input.columns);
    const referencedColumns = target.columns ?? draft?.primaryKey?.value.columns;
    const label = quoted(displayName(target.table, this.dialect));
    if (!referencedColumns) {
      if (draft?.place.isFaulty) return undefined;
      return at.report(`${label} has no primary key.`, "Name the column, as in `table.column`.");
    }
    if (draft && !external) checkColumns(draft, referencedColumns, at);
    if (referencedColumns.length !== columns.length) {
      const names = referencedColumns.map(quoted).join(", ");
      const message = `${columns.map(quoted).join(", ")} cannot reference ${names} of ${label}.`;
      return at.report(message, "Both sides need the same number of columns.");
    }
    const nested = typeof references === "string" ? undefined : references;
    return compact({
      name: input.name,
      columns,
      deferrable: input.deferrable,
      references: target.table,
      referencedColumns,
      onDelete: input.onDelete ?? nested?.onDelete ?? "no action",
      onUpdate: input.onUpdate ?? nested?.onUpdate ?? "no action",
      onDeleteColumns: input.onDeleteColumns ? listOf(input.onDeleteColumns) : undefined,
      matchFull: input.matchFull || undefined,
      temporal: input.temporal || undefined,
      ...readValidity(input),
    });
  }

  #readTarget(input: ReferenceInput, listed: Target["columns"], home: string): Target {
    if (typeof input !== "string") {
      const { schema, table: name } = input;
      const columns = input.columns ?? input.column;
      const table = schema === undefined ? this.#tableNamed(name, home) : { schema, name };
      return { table, columns: columns === undefined ? listed : listOf(columns) };
    }
    if (listed) return { table: this.#tableNamed(input, home), columns: listed };
    const [, table, inBrackets] = /^([^()]+)\(([^()]+)\)$/.exec(input) ?? [];
    if (table && inBrackets) {
      const columns = inBrackets.split(",").map((column) => splitName(column.trim()).join("."));
      return { table: this.#tableNamed(table.trim(), home), columns };
    }

    const [first = "", second, ...rest] = splitName(input);
    if (second === undefined) return { table: this.#unqualified(first, home) };
    const qualified = { schema: first, name: second };
    if (rest.length > 0) return { table: qualified, columns: [rest.join(".")] };
    // `a.b` is a table and its column, unless only a schema and its table fit.
    const unqualified = this.#unqualified(first, home);
    const isColumn = this.drafts.get(keyOf(unqualified))?.columns.has(second);
    if (!isColumn && this.drafts.has(keyOf(qualified))) return { table: qualified };
    return { table: unqualified, columns: [second] };
  }

  #tableNamed(text: string, home: string): QualifiedName {
    const name = readName(text, this.dialect);
    return splitName(text).length > 1 ? name : this.#unqualified(name.name, home);
  }

  /** In the default schema, or else in that of the table that says it. */
  #unqualified(name: string, home: string): QualifiedName {
    const usual = { schema: defaultSchemaOf(this.dialect), name };
    const near = { schema: home, name };
    return !this.drafts.has(keyOf(usual)) && this.drafts.has(keyOf(near)) ? near : usual;
  }

  #reportMissing(table: QualifiedName, at: Place): undefined {
    const label = displayName(table, this.dialect);
    const sections = this.files.flatMap(({ place }) => [place.in("tables"), place.in("views")]);
    if (sections.some((section) => section.in(label).isFaulty)) return undefined;
    const all = Array.from(this.drafts.values(), ({ id }) => id);
    const namesakes = all.filter(({ name }) => name === table.name);
    const names = all.map((id) => displayName(id, this.dialect));
    const hint = namesakes[0]
      ? `Did you mean ${quoted(displayName(namesakes[0], this.dialect))}?`
      : didYouMean(label, names);
    return at.report(`there is no table ${quoted(label)}.`, hint);
  }
}

function readAction(text: string | undefined, at: Place): ReferentialAction | undefined {
  if (text === undefined) return undefined;
  const action = referentialActions.find((candidate) => foldKey(candidate) === foldKey(text));
  const hint = (): string =>
    didYouMean(text, referentialActions) ?? `Choose from: ${referentialActions.join(", ")}.`;
  return action ?? at.report(`${quoted(text)} is no action of a foreign key.`, hint());
}
