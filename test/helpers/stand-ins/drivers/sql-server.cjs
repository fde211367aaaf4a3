// Answers T-SQL with the values that tedious would make of the answer.
const server = require("./server.cjs");

/** The stand-in has no such views, and the schemas of these tests nothing to put into them. */
const absent = /sys\.(triggers|procedures|parameters|sequences)|referential_constraints/;

function inSqlite(sql) {
  return sql
    .replace(/"shop"\.|information_schema\.|"INFORMATION_SCHEMA"\.|"sys"\.(?="databases")/gi, "")
    .replace(/(\[?master\]?\.)?sys\.databases/, "databases")
    .replace("sys.all_columns", "sys.columns")
    .replaceAll("+ '.' +", "|| '.' ||")
    .replace(/convert\(nvarchar\(\d+\),/g, "(")
    .replace(/\bN'/g, "'")
    .replace(/@\d+/g, "?");
}

function valueOf(cell, type, useUTC) {
  if (cell === null) return cell;
  if (cell instanceof Uint8Array) return Buffer.from(cell);
  if (type === "bit") return cell === 1;
  if (type === "bigint") return String(cell);
  if (type === "datetimeoffset") return new Date(cell);
  if (!/date|^time$/.test(type)) return cell;
  const text = type === "time" ? `1970-01-01T${cell}` : type === "date" ? `${cell}T00:00` : cell;
  const value = new Date(text + (useUTC ? "Z" : ""));
  // What a Date cannot hold of the fraction, in seconds.
  const rest = /\.\d{3}(\d*)/.exec(cell)?.[1] ?? "";
  return Object.defineProperty(value, "nanosecondsDelta", { value: Number(`0.000${rest}`) });
}

/** A write gives one row for its OUTPUT clause, and fails as it does on a table with a trigger. */
function write(sql, useUTC) {
  server.writes.push(sql);
  const [, table] = /(?:into|update|delete from) (?:\[dbo\]\.)?\[(\w+)\]/.exec(sql);
  const names = [...sql.matchAll(/inserted\.(\[\w+\])/g)].map(([, name]) => name);
  if (names.length === 0) return [];
  const triggers =
    "SELECT 1 FROM sys.objects WHERE type = 'TR' AND parent_object_id = object_id(?)";
  if (server.select(triggers, [table]).rows.length > 0 && !/inserted\.\[\w+\] into /.test(sql))
    throw new Error("Error 334: OUTPUT without INTO, on a table with a trigger.");
  return answer(`SELECT ${names} FROM [${table}] LIMIT 1`, useUTC);
}

function answer(sql, useUTC, values) {
  if (/\b(insert into|merge into|update|delete from) \[/.test(sql)) return write(sql, useUTC);
  if (absent.test(sql)) return [];
  const { columns, rows } = server.select(inSqlite(sql), values);
  return rows.map((row) =>
    Object.fromEntries(
      columns.map(({ name, type }, at) => [name, valueOf(row[at], type.split(" ")[0], useUTC)]),
    ),
  );
}
module.exports = answer;
