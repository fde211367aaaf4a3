import type { Check, Column, ForeignKey, Index, Reader } from "./schema-model";

const each = (pragma: string): string =>
  `from sqlite_master m, pragma_${pragma}(m.name) p where m.type = 'table' and m.sql not like 'create virtual%'`;
type Row = Record<
  "owner" | "name" | "type" | "sql" | "table" | "from" | "on_update" | "on_delete" | "columns",
  string
> &
  Record<"dflt_value" | "to", string | null> &
  Record<"notnull" | "pk" | "hidden" | "id" | "unique" | "partial", number>;

/** MikroORM understands only a CREATE TABLE that is laid out like its own. */
export const readSqlite: Reader = async ({ schema, listed, isGenerated, query, load }) => {
  await load(listed.filter(({ table_name }) => !isGenerated(table_name)));
  const columns = await query<Row>(`select m.name as owner, m.sql, p.* ${each("table_xinfo")}`);
  const keys = await query<Row>(
    `select m.name as owner, p.* ${each("foreign_key_list")} order by p.id, p.seq`,
  );
  const indexes = await query<Row>(
    `select m.name as owner, p.*, (select sql from sqlite_master where name = p.name) as sql,
      (select json_group_array(name) from pragma_index_info(p.name)) as columns ${each("index_list")} and p.origin <> 'pk'`,
  );

  for (const { table_name, schema_name } of listed.filter((at) => isGenerated(at.table_name))) {
    const isOwn = ({ owner }: Row): boolean => owner === table_name;
    const rows = columns.filter(isOwn);
    const items = itemsOf(rows[0]?.sql ?? "");
    const key = rows.filter(({ pk }) => pk).map(({ name }) => name);
    const primary = { keyName: "primary", columnNames: key, unique: true, primary: true };
    schema.addTable(table_name, schema_name ?? undefined).init(
      rows.map((row, at) =>
        columnOf(row, items[at] ?? [], key.length === 1 && items.flat().some(is("autoincrement"))),
      ),
      [...(key.length > 0 ? [primary] : []), ...indexes.filter(isOwn).map(indexOf)],
      items.flatMap((item) =>
        after(item, "check").map((expression): Check => ({ name: "", expression })),
      ),
      key,
      foreignKeysOf(keys.filter(isOwn), items),
    );
  }
};

const token =
  /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\s+|./g;
const is = (word: string) => (text: string) => text.toLowerCase() === word;
const after = (item: string[], word: string): string[] =>
  item.filter((_, at) => is(word)(item[at - 1] ?? ""));

/** The words of each column and constraint. Whatever stands in brackets is one word. */
function itemsOf(sql: string): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const text of sql.match(token) ?? []) {
    const item = items.at(-1) ?? [];
    if (/^(--|\/\*)/.test(text)) continue;
    if (depth > 1) item.push(`${item.pop()}${text}`);
    else if (depth === 1 && text === ",") items.push([]);
    else if (depth === 1 && text !== ")" && text.trim()) item.push(text);
    depth += Number(text === "(") - Number(text === ")");
  }
  return items;
}

function columnOf(
  { name, type, notnull, pk, dflt_value, hidden }: Row,
  item: string[],
  counts: boolean,
): Column {
  return {
    name,
    // A column without a type behaves as a blob.
    type: type.replace(/\s*generated always$/i, "") || "blob",
    nullable: !notnull,
    autoincrement: counts && pk > 0,
    default: dflt_value,
    // A numbered key never takes its default.
    ...(pk > 0 && /^integer$/i.test(type) && { exact: { default: null } }),
    generated:
      hidden > 1 ? `${after(item, "as")[0]} ${hidden > 2 ? "stored" : "virtual"}` : undefined,
    collation: after(item, "collate").find((collation) => !/^\W?binary/i.test(collation)),
  };
}

function indexOf({ name, unique, columns, partial, sql }: Row): Index {
  const where = partial ? /\bwhere\b(.*)/is.exec(sql)?.[1] : undefined;
  return {
    keyName: name,
    columnNames: JSON.parse(columns) as string[],
    unique: unique > 0,
    primary: false,
    where,
  };
}

function foreignKeysOf(rows: Row[], items: string[][]): Record<string, ForeignKey> {
  // SQLite numbers them from the last.
  const clauses = items
    .flatMap((item) =>
      item
        .map((word) => (is("references")(word) ? "\0" : word))
        .join(" ")
        .split("\0")
        .slice(1),
    )
    .reverse();
  const keys: Record<string, ForeignKey> = {};
  for (const { id, table, from, to, on_update, on_delete } of rows) {
    const key = (keys[`sqlite_${id}`] ??= {
      constraintName: `sqlite_${id}`,
      columnNames: [],
      referencedTableName: table,
      referencedColumnNames: [],
      updateRule: on_update,
      deleteRule: on_delete,
      deferMode: /(?<!not )deferrable initially deferred/i.test(clauses[id] ?? "")
        ? "deferred"
        : undefined,
    });
    key.columnNames.push(from);
    key.referencedColumnNames.push(to);
  }
  return keys;
}
