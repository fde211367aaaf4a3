import { placeOf } from "../../schema/names";
import type { Check, Column, Table } from "../../schema/types";
import { compact, indexBy } from "../../support/collections";
import { quoted } from "../../support/problems";
import type { ColumnTypes } from "./column-types";
import type { Scope } from "./expression/print-expression";
import { translateExpression } from "./expression/translate-expression";
import { translateDefault } from "./translate-default";
import type { Translation } from "./translation";

export interface TableTranslation extends Translation {
  readonly table: Table;
  readonly types: ColumnTypes;
  /** By the source's name, for the columns whose name changes. */
  readonly columnNames: ReadonlyMap<string, string>;
}

/** The columns that an expression may read, but for those that `isBarred` names. */
export function scopeOf(
  { table, types, columnNames, to }: TableTranslation,
  isBarred: (column: Column) => boolean = () => false,
): Scope {
  const columns = new Map([
    ...indexBy(table.columns, ({ name }) => name.toLowerCase()),
    ...indexBy(table.columns, ({ name }) => name),
  ]);
  // MySQL lets no check or computed column read a value that the engine itself may set.
  const isSetByEngine = ({ name, generated }: Column): boolean =>
    generated !== undefined ||
    table.foreignKeys.some(
      ({ columns, onDelete, onUpdate }) =>
        columns.includes(name) && (onDelete === "set null" || /cascade|set/.test(onUpdate)),
    );
  return (name) => {
    const column = columns.get(name) ?? columns.get(name.toLowerCase());
    const target = column && types.get(column);
    if (!target || isBarred(column) || (to.dialect === "mysql" && isSetByEngine(column))) return;
    return {
      name: columnNames.get(column.name) ?? column.name,
      source: column.type,
      target,
      nullable: column.nullable,
    };
  };
}

export function translateColumn(column: Column, translation: TableTranslation): Column {
  const { table, from, to, types, warn } = translation;
  const {
    collation,
    onUpdate,
    default: sourceDefault,
    computed,
    impliedNotNull,
    spelledDefault,
    invisible,
    ...rest
  } = column;
  const type = types.get(column) ?? column.type;
  if (table.kind !== "table") return { ...rest, type };
  const lose = (code: string, what: string): void =>
    warn(code, `${placeOf(table, from.dialect, column.name)} ${what} in ${to.title}.`);

  if (collation) lose("untranslated-collation", `loses its collation ${quoted(collation)}`);
  if (invisible) lose("untranslated-table", "is no longer invisible");
  if (onUpdate) lose("untranslated-default", `loses ON UPDATE ${onUpdate}`);
  const value = sourceDefault && translateDefault(sourceDefault, column.type, type, translation);
  if (sourceDefault && !value) {
    const text = sourceDefault.kind === "literal" ? String(sourceDefault.value) : sourceDefault.sql;
    lose("untranslated-default", `loses its default ${quoted(text)}`);
  }
  const translated = compact({ ...rest, type, default: value });
  if (!computed) return translated;

  const scope = scopeOf(translation, (other) => other.computed !== undefined);
  const isKey = table.primaryKey?.columns.includes(column.name);
  const sql = isKey ? undefined : translateExpression(computed.sql, type, scope, translation);
  if (sql === undefined) {
    lose("untranslated-expression", `is a plain column, not ${quoted(computed.sql)},`);
    return translated;
  }
  const nullable = column.nullable || !to.features.has("requiredComputedColumns");
  if (nullable !== column.nullable) lose("untranslated-expression", "is computed, and so nullable");
  // SQL Server gives a computed column its expression's type, and NOT NULL only if it is stored.
  const isMssql = to.dialect === "mssql";
  const prefersStored =
    computed.stored || !to.features.has("virtualColumns") || (isMssql && !nullable);
  const stored = (prefersStored && to.features.has("storedColumns")) || undefined;
  const typed = isMssql ? `CAST(${sql} AS ${type.native})` : sql;
  return { ...translated, nullable, computed: compact({ sql: typed, stored }) };
}

export function translateChecks(translation: TableTranslation): Check[] {
  const { table, from, to, warn } = translation;
  if (table.checks.length === 0) return [];
  const scope = scopeOf(translation);
  return table.checks.flatMap((check) => {
    const sql = translateExpression(check.sql, "condition", scope, translation);
    if (sql !== undefined && !check.notValidated) return { ...check, sql };
    const name = check.name === undefined ? "" : ` ${quoted(check.name)}`;
    const reason =
      sql === undefined ? `has no form in ${to.title}` : "is not enforced for all rows";
    const subject = `The check${name} of ${placeOf(table, from.dialect)}`;
    warn("untranslated-expression", `${subject} is left out: ${quoted(check.sql)} ${reason}.`);
    return [];
  });
}

/** The checks that keep an enum's labels where it has become text. */
export function enumChecks({
  table,
  types,
  columnNames,
  from,
  to,
  warn,
}: TableTranslation): Check[] {
  if (table.kind !== "table") return [];
  return table.columns.flatMap((column) => {
    const { kind, dimensions, values = [] } = column.type;
    if (kind !== "enum" || dimensions || types.get(column)?.kind === "enum") return [];
    if (values.includes("") && !to.features.has("emptyText")) {
      const place = placeOf(table, from.dialect, column.name);
      warn("untranslated-type", `${place} loses its empty label, which is NULL in ${to.title}.`);
    }
    const labels = values.filter((label) => label !== "" || to.features.has("emptyText"));
    const name = to.quoteName(columnNames.get(column.name) ?? column.name);
    return labels.length > 0 ? { sql: `${name} IN (${labels.map(to.quoteText).join(", ")})` } : [];
  });
}
