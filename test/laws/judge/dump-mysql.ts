// SHOW CREATE, with the catalog's word where that depends on how the table was declared.
import mysql from "mysql2/promise";

const literal = String.raw`'(?:[^'\\]|''|\\.)*'|\x60(?:[^\x60]|\x60\x60)*\x60`;

const introducer = String.raw`\b_(?:utf8mb[34]|ascii|latin1)(?=')`;

/** Removes matches that stand outside of strings and names. */
const without = (sql: string, pattern: string) =>
  sql.replace(new RegExp(`${pattern}|(${literal})`, "gs"), (_, kept?: string) => kept ?? "");

export async function dumpMysql(url: string) {
  const connection = await mysql.createConnection({ uri: url, charset: "utf8mb4" });
  const rows = async (sql: string) => (await connection.query(sql))[0] as Record<string, string>[];

  /** MySQL keeps the brackets of `DEFAULT (0)`, which is the same as `DEFAULT 0`. */
  async function withPlainDefault(line: string) {
    const [found, number] = / DEFAULT \((-?[\d.]+)\)/.exec(line) ?? [];
    if (!found)
      return line.replace(new RegExp(` DEFAULT \\((?:_\\w+)?(${literal})\\)`), " DEFAULT $1");
    const exact = /` (?:\w*int\b|decimal\(\d+,(\d+)\))/.exec(line);
    const sql = exact ? `CAST(${number} AS DECIMAL(65, ${exact[1] ?? 0}))` : `'${number}'`;
    const [{ value }] = await rows(`SELECT ${sql} AS value`);
    const [, digits = 0, scale] = /\((\d+)(?:,([1-9]\d*)|,0)?\) unsigned zerofill/.exec(line) ?? [];
    return line.replace(
      found,
      ` DEFAULT '${value.padStart(Number(digits) + (scale ? 1 : 0), "0")}'`,
    );
  }

  try {
    await rows("SET SESSION sql_mode = '', time_zone = '+00:00'");
    const [{ own }] = await rows("SELECT DATABASE() AS own");
    const objects =
      await rows(`SELECT TABLE_NAME AS name, TABLE_TYPE AS type, TABLE_COMMENT AS comment
      FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()`);
    const columns = await rows(`SELECT TABLE_NAME AS name, COLUMN_NAME AS \`column\`,
      ORDINAL_POSITION AS position, COLLATION_NAME AS collation
      FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE()`);

    const lines: string[] = [];
    const sequences = new Map<string, string>();
    for (const { name, type, comment } of objects) {
      const kind = type === "VIEW" || type === "SEQUENCE" ? type : "TABLE";
      const [shown] = await rows(`SHOW CREATE ${kind} ${mysql.escapeId(name, true)}`);
      const sql = Object.values(shown)[1].replaceAll(`\`${own}\`.`, "");
      if (kind === "SEQUENCE") {
        sequences.set(name, sql.replace(/ ENGINE=.*/, ""));
        continue;
      }
      const described = [
        ...(kind === "VIEW" ? [viewLine(sql)] : [`${type} ${comment}`]),
        ...(await Promise.all((kind === "VIEW" ? [] : tableLines(sql)).map(withPlainDefault))),
        ...columns
          .filter((row) => row.name === name)
          // That of a view's own text is the collation of the session that made it.
          .map(
            (row) => `column ${row.position} ${row.column} ${kind === "VIEW" ? "" : row.collation}`,
          ),
      ];
      lines.push(...described.map((line) => `${name}: ${line}`));
    }
    for (const [name, sql] of sequences) {
      const draw = `nextval(${mysql.escapeId(name, true)})`;
      if (lines.some((line) => line.includes(draw))) lines.push(`${name}: ${sql}`);
    }
    return lines;
  } finally {
    await connection.end();
  }
}

/** The names of its columns have lines of their own. */
function viewLine(sql: string) {
  return without(sql, introducer)
    .replace(new RegExp(` DEFINER=(${literal})@(${literal})`), "")
    .replace(new RegExp(`( VIEW (?:${literal})) \\((?:${literal}|,)*\\)`), "$1");
}

/** The items between the brackets, without the table's options. */
function tableLines(sql: string) {
  const body = sql.slice(sql.indexOf(" (\n") + 3, sql.search(/\n\)/));
  // The server repeats a column's character set or not, and a B-tree is what an index is anyway.
  const unsaid = String.raw` (?:CHARACTER SET|COLLATE) \w+| USING BTREE| KEY_BLOCK_SIZE=\d+`;
  return body.split(/,\n(?= {2})/).flatMap((item) => {
    // A display width means something only in tinyint(1) and with ZEROFILL.
    const width = String.raw`(?<=int)(?!(?<=tinyint)\(1\)(?! unsigned))\(\d+\)(?! unsigned zerofill)`;
    // MySQL prints -1 as -(1), and a string's character set as its column's, once it has read
    // the expression a second time.
    const line = without(item.trim(), `${unsaid}|${width}|${introducer}`).replace(
      /-\(([\d.]+)\)/g,
      "-$1",
    );
    // MariaDB names a column's check after the column, and it then acts as a table's.
    const [, name, column, check] =
      new RegExp(`^(?=(${literal}))((?:${literal}|[^'\`])*?) (CHECK \\(.*)$`, "s").exec(line) ?? [];
    return check ? [column, `CONSTRAINT ${name} ${check}`] : line;
  });
}
