// What only SHOW CREATE tells. The statements of each kind are sent as one batch.
import { isToken, splitTokens, textOf, tokenize, closingBracket } from "../../schema/sql-tokens";
import type { Options } from "../../schema/types";
import { uniqueBy } from "../../support/collections";
import { periodColumnsIn } from "./periods";
import type { CatalogRows } from "./read-catalog";
import { quoteName, readWhatIsAllowed, tableKeyOf, type Session, type TableKeyed } from "./session";

export interface Shown extends TableKeyed {
  readonly sql: string;
}

/** Leaves out the objects that the account may not see. */
export function showCreate(
  session: Session,
  kind: "Table" | "View" | "Sequence",
  objects: readonly TableKeyed[],
): Promise<Shown[]> {
  type Row = Partial<Record<string, string | Buffer>>;
  return readWhatIsAllowed(objects, async (some) => {
    const statements = some.map((at) => `SHOW CREATE ${kind} ${quoteName(at.schema, at.table)}`);
    const rows = (await session.rows<Row | Row[]>(statements.join(";"))).flat();
    return some.map(({ schema, table }, index) => {
      const sql = rows[index]?.[`Create ${kind}`] ?? rows[index]?.["Create Table"];
      return { schema, table, sql: String(sql ?? "") };
    });
  });
}

/** The statements of the views, the sequences, and the tables that may have index options or a period. */
export async function showStatements(session: Session, rows: CatalogRows): Promise<Shown[]> {
  const indexes = rows.indexes.filter(({ method }) => /^(FULLTEXT|VECTOR)$/.test(method));
  const periods = rows.checks.filter(({ condition }) => periodColumnsIn(condition));
  const views = rows.views.filter(({ definition }) => definition);
  const sequences = rows.tables.filter(({ type }) => type === "SEQUENCE");
  return [
    ...(await showCreate(session, "Table", uniqueBy([...indexes, ...periods], tableKeyOf))),
    ...(await showCreate(session, "View", views)),
    ...(await showCreate(session, "Sequence", sequences)),
  ];
}

/** A full-text index's parser, and the settings of MariaDB's vector index. */
export function indexOptionsIn(createTable: string, index: string): Options | undefined {
  // MySQL puts the parser into a comment that it runs.
  const tokens = tokenize(createTable.replaceAll("/*!50100 WITH PARSER", "WITH PARSER"), "mysql");
  const open = tokens.findIndex((token) => isToken(token, "("));
  const item = splitTokens(tokens.slice(open + 1, closingBracket(tokens, open)), ",").find(
    ([, keyword, name]) => isToken(keyword, "key") && name?.value === index,
  );
  const options = (item ?? []).flatMap((token, at, all) => {
    const [before, value] = [all[at - 1], all[at + 1]?.value ?? ""];
    if (isToken(token, "parser")) return [["parser", value] as const];
    const isSetting = isToken(token, "=") && before?.type === "name";
    return isSetting ? [[before.value.toLowerCase(), value] as const] : [];
  });
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}

export function queryIn(createView: string): string {
  const tokens = tokenize(createView, "mysql");
  const query = tokens.slice(tokens.findIndex((token) => isToken(token, "as")) + 1);
  return textOf(query, createView).replace(/ WITH (LOCAL|CASCADED) CHECK OPTION$/, "");
}

const usualCounting =
  /\b(start with 1|minvalue 1|maxvalue 9223372036854775806|increment by 1|cache 1000|nocycle)(?= |$)/g;

/** How a sequence differs from a plain one. */
export function countingIn(createSequence: string): string | undefined {
  const [, , , ...rest] = tokenize(createSequence, "mysql");
  const all = textOf(splitTokens(rest, "engine")[0] ?? [], createSequence);
  // The usual start and limits follow from the other options.
  const isPlain = / minvalue 1 .* increment by \d/.test(all);
  return (isPlain ? all.replace(usualCounting, "") : all).replace(/ +/g, " ").trim() || undefined;
}
