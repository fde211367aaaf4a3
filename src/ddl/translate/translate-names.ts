import type { NamedObject } from "../../dialects/facts";
import { enumColumnType } from "../../schema/column-type";
import { defaultSchemaOf, keyOf, placeOf } from "../../schema/names";
import type { Column, EnumType, Key, QualifiedName, Schema, Table } from "../../schema/types";
import { compact } from "../../support/collections";
import { quoted } from "../../support/problems";
import { NameClaims } from "./name-claims";
import type { Translation } from "./translation";

/** The target's names for a schema's objects. Tables and columns are settled first, and so win. */
export class TargetNames {
  readonly #claims: NameClaims;
  readonly #tables = new Map<string, QualifiedName>();
  readonly #columns = new Map<string, ReadonlyMap<string, string>>();
  readonly #enums = new Map<string, EnumType>();
  readonly #hasSeveralSchemas: boolean;

  constructor(
    tables: readonly Table[],
    private readonly translation: Translation,
  ) {
    const { from, to, warn } = translation;
    this.#claims = new NameClaims(to.names);
    this.#hasSeveralSchemas = tables.some((table) => table.schema !== tables[0]?.schema);
    const isAtHome = (table: Table): boolean => table.schema === defaultSchemaOf(from.dialect);
    for (const table of [...tables.filter(isAtHome), ...tables.filter((at) => !isAtHome(at))]) {
      const { schema, name: wanted } = this.#moved(table);
      const name = this.#claims.claim({
        wanted,
        namespaces: this.#namespaces("table", { schema, name: "" }),
      });
      this.#tables.set(keyOf(table), { schema, name });
      if (name !== table.name) {
        warn("renamed", `${placeOf(table, from.dialect)} is named ${quoted(name)} in ${to.title}.`);
      }
      this.#columns.set(keyOf(table), this.#claimColumns(table));
    }
    const [first] = tables;
    if (first && !isAtHome(first) && !this.#hasSeveralSchemas && !to.features.has("schemas")) {
      warn(
        "renamed",
        `The tables of ${quoted(first.schema)} have no schema's name in ${to.title}.`,
      );
    }
  }

  tableName(table: QualifiedName): QualifiedName {
    return this.#tables.get(keyOf(table)) ?? this.#moved(table);
  }

  /** Only those that change. */
  columnNames(table: QualifiedName): ReadonlyMap<string, string> {
    return this.#columns.get(keyOf(table)) ?? new Map();
  }

  /** Gives every object its new name. The enums are those that the columns use. */
  rename(tables: readonly Table[]): Pick<Schema, "tables" | "enums"> {
    return {
      tables: tables.map((table) => this.#renameTable(table)),
      enums: [...this.#enums.values()],
    };
  }

  /** Without schemas, `sales.order` becomes `sales_order`, unless all tables are in `sales`. */
  #moved({ schema, name }: QualifiedName): QualifiedName {
    const { from, to } = this.translation;
    const home = defaultSchemaOf(to.dialect);
    if (schema === defaultSchemaOf(from.dialect)) return { schema: home, name };
    if (to.features.has("schemas")) return { schema, name };
    return { schema: home, name: this.#hasSeveralSchemas ? `${schema}_${name}` : name };
  }

  #namespaces(object: NamedObject, table: QualifiedName): string[] {
    return this.translation.to.names.namespaces[object].map(
      (space) => `${space}\0${space.startsWith("table") ? keyOf(table) : table.schema}`,
    );
  }

  #claimColumns(table: Table): Map<string, string> {
    const { from, to, warn } = this.translation;
    const claims = new NameClaims(to.names);
    const changed = new Map<string, string>();
    for (const { name: wanted } of table.columns) {
      const name = claims.claim({ wanted, namespaces: ["columns"] });
      if (name === wanted) continue;
      changed.set(wanted, name);
      warn(
        "renamed",
        `${placeOf(table, from.dialect, wanted)} is named ${quoted(name)} in ${to.title}.`,
      );
    }
    return changed;
  }

  #renameTable(table: Table): Table {
    const { from, to, warn } = this.translation;
    const target = this.tableName(table);
    const changed = this.columnNames(table);
    const columnName = (name: string): string => changed.get(name) ?? name;

    const named = <Part extends { readonly name?: string }>(
      object: NamedObject,
      part: Part,
    ): Part => {
      // MySQL would add to the table's name, and then refuse the result as too long.
      const needsName =
        to.dialect === "mysql" && target.name.length > 54 && /^(foreignKey|check)$/.test(object);
      const wanted =
        part.name ?? (needsName ? `${target.name}_${object.toLowerCase()}` : undefined);
      const namespaces = this.#namespaces(object, target);
      if (wanted === undefined || namespaces.length === 0)
        return compact({ ...part, name: undefined });
      const name = this.#claims.claim({
        wanted,
        namespaces,
        alternatives: [`${target.name}_${wanted}`],
      });
      const subject = `${quoted(wanted)} of ${placeOf(table, from.dialect)}`;
      if (part.name !== undefined && name !== wanted)
        warn("renamed", `${subject} is named ${quoted(name)} in ${to.title}.`);
      return { ...part, name };
    };
    const namedKey = <Part extends Key>(object: NamedObject, key: Part): Part =>
      named(object, { ...key, columns: key.columns.map(columnName) });

    return compact({
      ...table,
      ...target,
      columns: table.columns.map((column) =>
        this.#withEnumNamed({ ...column, name: columnName(column.name) }),
      ),
      primaryKey: table.primaryKey && namedKey("primaryKey", table.primaryKey),
      uniques: table.uniques.map((key) => namedKey("unique", key)),
      foreignKeys: table.foreignKeys.map((key) => ({
        ...namedKey("foreignKey", key),
        references: this.tableName(key.references),
        referencedColumns: key.referencedColumns.map(
          (name) => this.columnNames(key.references).get(name) ?? name,
        ),
      })),
      indexes: table.indexes.map((index) =>
        compact({
          ...named("index", index),
          parts: index.parts.map((part) =>
            compact({ ...part, column: part.column && columnName(part.column) }),
          ),
          include: index.include?.map(columnName),
        }),
      ),
      checks: table.checks.map((check) => named("check", check)),
    });
  }

  #withEnumNamed(column: Column): Column {
    const { enum: source, values = [] } = column.type;
    if (!source) return column;
    // `a_b.c` and `a.b_c` both ask for `a_b_c`, and can share it only if their labels agree.
    const key = JSON.stringify([keyOf(source), values]);
    let type = this.#enums.get(key);
    if (!type) {
      const moved = this.#moved(source);
      const namespaces = this.#namespaces("table", moved);
      const name = this.#claims.claim({
        wanted: moved.name,
        namespaces,
        alternatives: [`${moved.name}_enum`],
      });
      this.#enums.set(key, (type = { ...moved, name, values }));
    }
    return { ...column, type: enumColumnType(type) };
  }
}
