// What MariaDB knows of a column but leaves out of its catalog. No probe reads a row of a table.
import type { ColumnDefault } from "../../schema/types";
import type { ColumnRow } from "./queries";
import type { CatalogRows } from "./read-catalog";
import { quoteName, readWhatIsAllowed, tableKeyOf, type Session } from "./session";
import { parseType } from "./types";

/** The columns of views that arrive as JSON, which the catalog lists as text. */
export function probeJsonColumns(session: Session, rows: CatalogRows): Promise<ColumnRow[]> {
  const definitions = new Map(rows.views.map((row) => [tableKeyOf(row), row.definition]));
  const candidates = rows.columns.filter((row) => {
    const definition = definitions.get(tableKeyOf(row));
    if (definition === undefined || !/^(\w*text|varchar)/.test(row.type)) return false;
    // An account without SHOW VIEW gets no definition.
    return row.type.includes("text") || !definition || definition.includes("json_");
  });
  return readWhatIsAllowed(candidates, async (columns) => {
    const subqueries = columns.map(
      ({ schema, table, name }) =>
        `(SELECT ${quoteName(name)} FROM ${quoteName(schema, table)} LIMIT 0)`,
    );
    const formats = await session.formats(`SELECT ${subqueries.join()} LIMIT 0`);
    return columns.filter((_, index) => formats[index] === "json");
  });
}

/** A column's true labels and default, where the catalog's may not be. */
export interface ExactText {
  readonly column: ColumnRow;
  readonly labels: readonly string[] | undefined;
  readonly default: ColumnDefault | undefined;
}

/** The catalog is in utf8mb3, and shows an emoji, or a byte that is no character, as `?`. */
export function mayHaveLostLabels({ type, collation }: ColumnRow): boolean {
  return /^(enum|set)\(.*\?/s.test(type) && /^utf(8mb4|16|32)/.test(collation ?? "");
}

function mayHaveLostDefault(row: ColumnRow): boolean {
  return /^'.*\?.*'$/s.test(row.default ?? "");
}

export function probeExactText(session: Session, rows: CatalogRows): Promise<ExactText[]> {
  const candidates = rows.columns.filter(
    (row) => mayHaveLostLabels(row) || mayHaveLostDefault(row),
  );
  return readWhatIsAllowed(candidates, async (columns) => {
    const blocks = `BEGIN NOT ATOMIC ${columns.map(exactTextBlock).join(";")}; END`;
    const results = await session.rows<Record<string, string | Buffer | null>[]>(blocks);
    return columns.map((column, index) => {
      const { value = null, ...labels } = results[index]?.[0] ?? {};
      return {
        column,
        labels: mayHaveLostLabels(column) ? Object.values(labels).map(String) : undefined,
        default: value === null ? undefined : defaultOf(value),
      };
    });
  });
}

/** A variable of the column's type turns each label's number into its text. */
function exactTextBlock(row: ColumnRow): string {
  const { schema, table, name } = row;
  const { kind, values = [] } = (mayHaveLostLabels(row) ? parseType(row.type) : undefined) ?? {};
  // No column's name ends in a space, so no variable hides one.
  const variables = values.map((_, index) => `\`v${index} \``);
  const declarations = variables.map((variable, index) => {
    const number = kind === "set" ? 1n << BigInt(index) : index + 1;
    return `DECLARE ${variable} TYPE OF ${quoteName(schema, table, name)} DEFAULT ${number};`;
  });
  // An aggregate over no rows gives one row, in which a column still has its default.
  const value = mayHaveLostDefault(row)
    ? `(SELECT DEFAULT(c) FROM (
        SELECT COUNT(*), ${quoteName(name)} AS c FROM ${quoteName(schema, table)} WHERE FALSE) one)`
    : "NULL";
  return `BEGIN ${declarations.join("")} SELECT ${[`${value} AS value`, ...variables].join()}; END`;
}

function defaultOf(value: string | Buffer): ColumnDefault {
  return typeof value === "string"
    ? { kind: "literal", value }
    : { kind: "expression", sql: `x'${value.toString("hex")}'` };
}
