// pg reads dates and intervals only in the styles that PostgreSQL has by default.
import { isTimestamp } from "../../schema/column-type";
import type { ColumnType, Schema } from "../../schema/types";
import { quoted, type Warn } from "../../support/problems";
import type { Query } from "./read-catalog";

const settings = [
  {
    name: "DateStyle",
    usual: "ISO",
    loss: "each date and timestamp as null",
    concerns: ({ kind }: ColumnType) => kind === "date" || isTimestamp(kind),
  },
  {
    name: "IntervalStyle",
    usual: "postgres",
    loss: "an interval as another, most often as zero",
    concerns: ({ kind }: ColumnType) => kind === "interval",
  },
] as const;

export type Styles = Partial<Record<(typeof settings)[number]["name"], string>>;

/** Those of the role and the database, which an application's sessions get too. */
export async function readStyles(query: Query): Promise<Styles> {
  const columns = settings.map(({ name }) => `current_setting('${name}') AS "${name}"`);
  const [styles = {}] = await query<Styles>(`SELECT ${columns}`);
  return styles;
}

export function warnOfStyles(styles: Styles, { tables }: Schema, warn: Warn): void {
  for (const { name, usual, loss, concerns } of settings) {
    const style = styles[name] ?? usual;
    if (style.split(",")[0] === usual) continue;
    if (!tables.some(({ columns }) => columns.some(({ type }) => concerns(type)))) continue;
    warn(
      "inexact-driver",
      `The database's ${name} is ${quoted(style)}, in which pg reads ${loss}. Give your application's connections the option \`-c ${name}=${usual}\`.`,
    );
  }
}
