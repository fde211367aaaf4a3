// SQLite keeps a statement as it was typed. Its pragmas describe most of a table, and the rest
// is compared as the words of the clauses that they do not report.
import Sqlite from "better-sqlite3";

type Row = Record<string, any>;

const token =
  /--.*|\/\*[^]*?\*\/|[xX]?'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$.\x80-\uffff]+|\S/g;

/** Without comments. Words are in lower case, and all quoted names are in double quotes. */
function wordsOf(sql: string) {
  return (sql.match(token) ?? []).flatMap((word) => {
    if (/^(--|\/\*)/.test(word)) return [];
    if (word.startsWith("'")) return word;
    if (!/^["`[]/.test(word)) return word.toLowerCase();
    const end = word.slice(-1);
    return `"${word
      .slice(1, -1)
      .replaceAll(end + end, end)
      .toLowerCase()}"`;
  });
}

const bare = (word = "") => word.replace(/^["'](.*)["']$/s, "$1").toLowerCase();

/** Brackets become lists. */
type Tree = (string | Tree)[];

function treeOf(words: string[]): Tree {
  const open: Tree[] = [[]];
  for (const word of words) {
    if (word === "(") open.push([]);
    else if (word === ")") open.at(-2)!.push(open.pop()!);
    else open.at(-1)!.push(word);
  }
  return open[0];
}

function textOf(tree: Tree): string {
  if (tree.length === 1 && Array.isArray(tree[0])) return textOf(tree[0]);
  return tree.map((node) => (Array.isArray(node) ? `(${textOf(node)})` : node)).join(" ");
}

function itemsOf(tree: Tree) {
  const items: Tree[] = [[]];
  for (const node of tree.find(Array.isArray) ?? []) {
    if (node === ",") items.push([]);
    else items.at(-1)!.push(node);
  }
  return items;
}

/** Checks, formulas, collations, deferrals, conflict rules and the names of constraints. */
function clausesOf(sql: string, primaryKey: string) {
  const keys = new Set<string>();
  return itemsOf(treeOf(wordsOf(sql))).flatMap((item) => {
    const column = bare(item[0] as string);
    let owner = "";
    return item.flatMap((word, at) => {
      const [next, second] = item.slice(at + 1);
      if (/^(primary|unique|null|check)$/.test(String(word))) owner = word as string;
      if (word === "constraint" && second === "unique") {
        // SQLite makes no key of a UNIQUE that repeats an earlier key, so its name names nothing.
        const list = item[at + 3];
        const parts = Array.isArray(list) ? itemsOf([list]) : [[item[0]]];
        const names = parts.map(([name]) => bare(name as string));
        // With another collation it is another key.
        const key = parts.map(([, ...rest], part) => names[part] + textOf(rest)).join();
        if (names.join() === primaryKey || keys.has(key)) return [];
        keys.add(key);
      }
      if (word === "check") return `check ${textOf(next as Tree)}`;
      if (word === "as") return `${column} as ${textOf(next as Tree)}`;
      if (word === "collate") return `${column} collate ${bare(next as string)}`;
      if (word === "deferred" && item[at - 3] !== "not") return "a deferred key";
      if (word === "conflict" && next !== "abort" && /primary|unique/.test(owner)) {
        return `${owner} on conflict ${next}`;
      }
      if (
        word === "constraint" &&
        /^(primary|unique|check|foreign|references)$/.test(String(second))
      ) {
        return `constraint ${bare(next as string)}`;
      }
      return [];
    });
  });
}

export function dumpSqlite(path: string) {
  const database = new Sqlite(path, { readonly: true });
  const all = (sql: string, ...values: unknown[]) =>
    database.prepare<unknown[], Row>(sql).all(...values);
  const sqlOf = (name: string): string =>
    all("SELECT sql FROM sqlite_schema WHERE name = ? AND type <> 'trigger'", name)[0].sql ?? "";

  /** A constant by the value that the column would store, since `1`, `'1'` and `TRUE` can be one. */
  function defaultOf({ type, dflt_value: sql }: Row) {
    const words = wordsOf(sql ?? "null").filter((word) => word !== "(" && word !== ")");
    const isConstant =
      words.filter((word) => !/^[+-]$/.test(word)).length === 1 &&
      !/^current_|^\w+\s*\(/i.test(sql ?? "");
    if (!isConstant && !/^[+-]?[\d.]+e[+-]\d+$/i.test(sql)) return textOf(treeOf(wordsOf(sql)));
    const scratch = new Sqlite(":memory:");
    const value = /^[\w"`[]/.test(sql ?? "") ? sql : `(${sql})`;
    scratch.exec(
      `CREATE TABLE t (c ${type && `"${type.replaceAll('"', '""')}"`} DEFAULT ${value}); INSERT INTO t DEFAULT VALUES`,
    );
    const stored = scratch.prepare("SELECT quote(c) FROM t").pluck().get();
    scratch.close();
    return stored;
  }

  function foreignKeysOf(table: string) {
    const rows = all("SELECT * FROM pragma_foreign_key_list(?) ORDER BY id, seq", table);
    const primary = (row: Row) =>
      all("SELECT name FROM pragma_table_info(?) WHERE pk = ?", row.table, row.seq + 1)[0]?.name;
    return rows
      .filter((row) => row.seq === 0)
      .map(({ id, table, on_delete, on_update }) => {
        const pairs = rows
          .filter((row) => row.id === id)
          .map((row) => `${row.from} = ${row.to ?? primary(row)}`);
        return `foreign key to ${table} (${pairs}) ${on_delete}, ${on_update}`.toLowerCase();
      });
  }

  function indexesOf(table: string) {
    return all("SELECT * FROM pragma_index_list(?)", table).map(({ name, unique, origin }) => {
      const tree = treeOf(wordsOf(origin === "c" ? sqlOf(name) : ""));
      const typed = itemsOf(tree).map((item) =>
        item.filter((word) => word !== "asc" && word !== "desc"),
      );
      const parts = all("SELECT * FROM pragma_index_xinfo(?) WHERE key", name).map(
        (part) =>
          `${part.name ?? textOf(typed[part.seqno])} ${part.coll.toLowerCase()} ${part.desc}`,
      );
      const where = tree.includes("where") ? textOf(tree.slice(tree.indexOf("where") + 1)) : "";
      return `index ${origin === "c" ? name : origin} ${unique} (${parts}) ${where}`;
    });
  }

  function linesOf({ name, type, wr, strict }: Row) {
    const words = wordsOf(sqlOf(name));
    const columns = all("SELECT * FROM pragma_table_xinfo(?)", name).map((column) => {
      const declared = column.type
        .toLowerCase()
        .replace(/\s*([(),])\s*/g, "$1")
        .replace(/\s+/g, " ");
      const { cid, notnull, pk, hidden } = column;
      return `column ${cid} ${column.name} ${declared} ${notnull} ${pk} ${hidden} default ${defaultOf(column)}`;
    });
    if (type !== "table") {
      return [
        `${type} ${words.slice(words.indexOf(type === "view" ? "as" : "using")).join(" ")}`,
        ...columns,
      ];
    }
    const key = all("SELECT name FROM pragma_table_info(?) WHERE pk ORDER BY pk", name).map((row) =>
      row.name.toLowerCase(),
    );
    return [
      `table ${wr} ${strict} ${words.includes("autoincrement")}`,
      ...[columns, clausesOf(sqlOf(name), key.join()), foreignKeysOf(name), indexesOf(name)].flat(),
    ];
  }

  try {
    return all(
      String.raw`SELECT * FROM pragma_table_list
        WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite\_%' ESCAPE '\'`,
    ).flatMap((table) => linesOf(table).map((line) => `${table.name}: ${line}`));
  } finally {
    database.close();
  }
}
