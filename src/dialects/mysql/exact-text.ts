// The catalog is in utf8mb3, and shows an emoji, or a byte that is no character, as `?`. These
// probes have the server work out the true text. None reads a row of a table.
import type { ColumnDefault } from "../../schema/types";
import type { ColumnRow } from "./queries";
import type { CatalogRows } from "./read-catalog";
import type { Server } from "./server";
import { quoteName, readWhatIsAllowed, tableKeyOf, type Session } from "./session";
import { parseType } from "./types";

/** A column's true labels or default, where the catalog's may not be. */
export interface ExactText {
  readonly column: ColumnRow;
  readonly labels?: readonly string[];
  readonly default?: ColumnDefault;
}

export function mayHaveLostLabels({ type, collation }: ColumnRow): boolean {
  return /^(enum|set)\(.*\?/s.test(type) && /^utf(8mb4|16|32)/.test(collation ?? "");
}

export function mayHaveLostDefault(row: ColumnRow, server: Server): boolean {
  const text = row.default ?? "";
  if (server.reportsDefaultsAsSql) return /^'.*\?.*'$/s.test(text);
  if (row.extra.includes("DEFAULT_GENERATED")) return false;
  // MySQL also ends a default of bytes at the first zero.
  return text.includes("?") || (text.startsWith("0x") && row.type.includes("binary"));
}

export async function probeExactText(
  session: Session,
  rows: CatalogRows,
  server: Server,
): Promise<ExactText[]> {
  const labelled = await readWhatIsAllowed(rows.columns.filter(mayHaveLostLabels), (some) =>
    readLabels(session, some, server),
  );
  const views = new Set(rows.views.map(tableKeyOf));
  const withDefaults = rows.columns.filter(
    (row) => mayHaveLostDefault(row, server) && !views.has(tableKeyOf(row)),
  );
  const defaults = await readWhatIsAllowed(withDefaults, (some) => readDefaults(session, some));
  const found = new Map<ColumnRow, ExactText>();
  for (const at of [...labelled, ...defaults])
    found.set(at.column, { ...found.get(at.column), ...at });
  return [...found.values()];
}

type Results = Record<string, string | Buffer | null>[][];

/** Sends a statement for each column at once, and gives the rows of each. */
async function runAll(session: Session, statements: readonly string[]): Promise<Results> {
  // With a second statement, even a single result comes in a list.
  return session.rows<Results[number]>([...statements, "DO 0"].join(";"));
}

async function readLabels(
  session: Session,
  columns: readonly ColumnRow[],
  { isMariadb }: Server,
): Promise<ExactText[]> {
  const results = isMariadb
    ? await runAll(session, [`BEGIN NOT ATOMIC ${columns.map(labelsBlock).join(";")}; END`])
    : await runAll(session, columns.map(labelsQuery));
  return columns.flatMap((column, index) => {
    const labels = (results[index] ?? []).flatMap((row) => Object.values(row).map(String));
    const listed = parseType(column.type)?.values ?? [];
    const ascii = (text = ""): string => text.replace(/[^ -~]|\?/g, "");
    // A server that did not keep the column's type would give the labels' numbers.
    const isTrue =
      labels.length === listed.length && labels.every((at, n) => ascii(at) === ascii(listed[n]));
    return isTrue ? { column, labels } : [];
  });
}

/** A variable of the column's type turns each label's number into its text. */
function labelsBlock({ schema, table, name, type }: ColumnRow): string {
  const { kind, values = [] } = parseType(type) ?? {};
  // No column's name ends in a space, so no variable hides one.
  const variables = values.map((_, index) => `\`v${index} \``);
  const declarations = variables.map((variable, index) => {
    const number = kind === "set" ? 1n << BigInt(index) : index + 1;
    return `DECLARE ${variable} TYPE OF ${quoteName(schema, table, name)} DEFAULT ${number};`;
  });
  return `BEGIN ${declarations.join("")} SELECT ${variables.join()}; END`;
}

/** So does the column of a recursive query, which keeps the type if it comes after a NULL. */
function labelsQuery({ schema, table, name, type }: ColumnRow): string {
  const { kind, values = [] } = parseType(type) ?? {};
  return `WITH RECURSIVE labels (n, label) AS (
      SELECT 0, NULL
      UNION ALL SELECT 0, ${quoteName(name)} FROM ${quoteName(schema, table)} WHERE FALSE
      UNION ALL SELECT n + 1, ${kind === "set" ? "1 << n" : "n + 1"} FROM labels WHERE n < ${values.length}
    ) SELECT label FROM labels WHERE n > 0 ORDER BY n`;
}

async function readDefaults(session: Session, columns: readonly ColumnRow[]): Promise<ExactText[]> {
  // An aggregate over no rows gives one row, in which a column still has its default.
  const queries = columns.map(
    ({ schema, table, name }) => `SELECT DEFAULT(c) AS value FROM (
      SELECT COUNT(*), ${quoteName(name)} AS c FROM ${quoteName(schema, table)} WHERE FALSE) one`,
  );
  const results = await runAll(session, queries);
  return columns.flatMap((column, index) => {
    const value = results[index]?.[0]?.value;
    return value == null ? [] : { column, default: defaultOf(value, column) };
  });
}

function defaultOf(value: string | Buffer, row: ColumnRow): ColumnDefault {
  if (typeof value === "string") return { kind: "literal", value };
  const hex = value.toString("hex");
  const isListed = row.default?.toLowerCase() === `0x${hex}` && hex !== "";
  return {
    kind: "expression",
    sql: isListed ? `0x${hex.toUpperCase()}` : hex ? `x'${hex}'` : "''",
  };
}
