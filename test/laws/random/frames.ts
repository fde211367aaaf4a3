// The frames of a sweep. Between them, they relate tables in every way that gives a relation.
interface Parts {
  /** The type on trial, and its values. A key has at least four different ones. */
  own: string;
  values: string[];
  /** Another type that can refer to those values, or else the same. */
  referring: string;
  int: string;
  /** Declares a numbered primary key. */
  numbering: string;
  /** A column that is in no key. */
  note: string;
  /** Different names in quotes, for one table or for the tables. A fallback stands in for a repeated one. */
  namesOf(fallbacks: string): string[];
}

/** A key that is shared, extended, referred to and joined, beside a unique column. */
function star({ own, values: [a, b, c, d], int, note, namesOf }: Parts) {
  const [parents, children, twins, links, lines, view] = namesOf(
    "parents children twins links lines overview",
  );
  const [key, code] = namesOf("parent_no code");
  const [parent, lineParent, lineNo, parentCode] = namesOf("parent_no line_of line_no code");
  const [shared] = namesOf("parent_no");
  const [near, far] = namesOf("parent_no child_id");
  const [owner, number] = namesOf("parent_no line_no");
  const toParent = `REFERENCES ${parents} (${key})`;
  return [
    `CREATE TABLE ${parents} (${key} ${own} NOT NULL PRIMARY KEY, ${code} ${own} UNIQUE, ${note})`,
    `INSERT INTO ${parents} VALUES (${a}, ${b}, 'ash'), (${b}, ${a}, NULL), (${c}, NULL, 'birch'), (${d}, ${d}, 'cedar')`,
    `CREATE TABLE ${twins} (${shared} ${own} NOT NULL PRIMARY KEY, ${note},
  FOREIGN KEY (${shared}) ${toParent} ON DELETE CASCADE)`,
    `INSERT INTO ${twins} VALUES (${a}, 'ash'), (${c}, 'birch')`,
    `CREATE TABLE ${lines} (${owner} ${own} NOT NULL, ${number} ${int} NOT NULL, ${note}, PRIMARY KEY (${owner}, ${number}),
  FOREIGN KEY (${owner}) ${toParent} ON DELETE CASCADE)`,
    `INSERT INTO ${lines} VALUES (${a}, 1, 'ash'), (${a}, 2, 'birch'), (${b}, 1, NULL)`,
    `CREATE TABLE ${children} (id ${int} NOT NULL PRIMARY KEY, ${parent} ${own}, ${lineParent} ${own}, ${lineNo} ${int}, ${parentCode} ${own},
  FOREIGN KEY (${parent}) ${toParent} ON DELETE SET NULL,
  FOREIGN KEY (${lineParent}, ${lineNo}) REFERENCES ${lines} (${owner}, ${number}),
  FOREIGN KEY (${parentCode}) REFERENCES ${parents} (${code}))`,
    `INSERT INTO ${children} VALUES (1, ${a}, ${a}, 2, ${b}), (2, ${b}, NULL, NULL, NULL), (3, NULL, ${a}, 1, ${d})`,
    `CREATE TABLE ${links} (${near} ${own} NOT NULL, ${far} ${int} NOT NULL, PRIMARY KEY (${near}, ${far}),
  FOREIGN KEY (${near}) ${toParent}, FOREIGN KEY (${far}) REFERENCES ${children} (id) ON DELETE CASCADE)`,
    `INSERT INTO ${links} VALUES (${a}, 1), (${a}, 2), (${b}, 2)`,
    `CREATE VIEW ${view} AS SELECT ${key}, note FROM ${parents}`,
  ];
}

/** A table that is related to itself, has a one-to-one, and has children without a key. */
function tree({ own, values: [a, b, c, d], int, note, namesOf }: Parts) {
  const [nodes, friends, passes, events] = namesOf("nodes friends passes events");
  const [key, above] = namesOf("node_no above");
  const [near, far] = namesOf("node_no friend_no");
  const [holder] = namesOf("node_no");
  const [subject, count] = namesOf("node_no visits");
  const toNode = `REFERENCES ${nodes} (${key})`;
  return [
    `CREATE TABLE ${nodes} (${key} ${own} NOT NULL PRIMARY KEY, ${above} ${own}, ${note},
  FOREIGN KEY (${above}) ${toNode} ON DELETE SET NULL)`,
    `INSERT INTO ${nodes} VALUES (${a}, NULL, 'ash'), (${b}, ${a}, NULL), (${c}, ${a}, 'birch'), (${d}, ${b}, 'cedar')`,
    `CREATE TABLE ${friends} (${near} ${own} NOT NULL, ${far} ${own} NOT NULL, PRIMARY KEY (${near}, ${far}),
  FOREIGN KEY (${near}) ${toNode} ON DELETE CASCADE, FOREIGN KEY (${far}) ${toNode} ON DELETE CASCADE)`,
    `INSERT INTO ${friends} VALUES (${a}, ${b}), (${b}, ${a}), (${a}, ${c}), (${b}, ${c})`,
    `CREATE TABLE ${passes} (id ${int} NOT NULL PRIMARY KEY, ${holder} ${own} UNIQUE, ${note},
  FOREIGN KEY (${holder}) ${toNode} ON DELETE CASCADE)`,
    `INSERT INTO ${passes} VALUES (1, ${b}, 'ash'), (2, NULL, NULL), (3, ${a}, 'birch')`,
    `CREATE TABLE ${events} (${subject} ${own}, ${count} ${int} NOT NULL, FOREIGN KEY (${subject}) ${toNode})`,
    `INSERT INTO ${events} VALUES (${a}, 1), (${c}, 1), (NULL, 2)`,
  ];
}

/** A composite key that is shared, and is one end of a join table without a key of its own. */
function pairs({ own, values: [a, b, c], int, note, namesOf }: Parts) {
  const [cells, twins, tags, links] = namesOf("cells twins tags links");
  const [row, column] = namesOf("row_no column_no");
  const [twinRow, twinColumn] = namesOf("row_no column_no");
  const [tag, tagRow, tagColumn] = namesOf("tag_no row_no column_no");
  const [linkRow, linkColumn, linkTag] = namesOf("row_no column_no tag_no");
  const toCell = `REFERENCES ${cells} (${row}, ${column})`;
  return [
    `CREATE TABLE ${cells} (${row} ${int} NOT NULL, ${column} ${own} NOT NULL, ${note}, PRIMARY KEY (${row}, ${column}))`,
    `INSERT INTO ${cells} VALUES (1, ${a}, 'ash'), (1, ${b}, NULL), (2, ${a}, 'birch'), (2, ${c}, 'cedar')`,
    `CREATE TABLE ${twins} (${twinRow} ${int} NOT NULL, ${twinColumn} ${own} NOT NULL, ${note}, PRIMARY KEY (${twinColumn}, ${twinRow}),
  FOREIGN KEY (${twinRow}, ${twinColumn}) ${toCell} ON DELETE CASCADE)`,
    `INSERT INTO ${twins} VALUES (1, ${a}, 'ash'), (1, ${b}, NULL)`,
    `CREATE TABLE ${tags} (${tag} ${own} NOT NULL PRIMARY KEY, ${tagRow} ${int}, ${tagColumn} ${own}, UNIQUE (${tagRow}, ${tagColumn}),
  FOREIGN KEY (${tagRow}, ${tagColumn}) ${toCell} ON DELETE SET NULL)`,
    `INSERT INTO ${tags} VALUES (${a}, 1, ${b}), (${b}, NULL, NULL), (${c}, 2, ${a})`,
    `CREATE TABLE ${links} (${linkRow} ${int} NOT NULL, ${linkColumn} ${own} NOT NULL, ${linkTag} ${own} NOT NULL,
  UNIQUE (${linkRow}, ${linkColumn}, ${linkTag}),
  FOREIGN KEY (${linkRow}, ${linkColumn}) ${toCell} ON DELETE CASCADE, FOREIGN KEY (${linkTag}) REFERENCES ${tags} (${tag}))`,
    `INSERT INTO ${links} VALUES (1, ${a}, ${a}), (1, ${a}, ${b}), (1, ${b}, ${a}), (1, ${b}, ${b})`,
  ];
}

/** Keys of another type than their target's: to unique columns, overlapping, and through a shared key. */
export function unlike({ own, referring, values: [a, b, c], int, note, namesOf }: Parts) {
  const [parents, twins, cells, readings, children, visits] = namesOf(
    "parents twins cells readings children visits",
  );
  const [key, code] = namesOf("parent_no code");
  const [shared, serial] = namesOf("parent_no serial_no");
  const [row, column] = namesOf("row_no column_no");
  const [parentCode, twin, twinSerial] = namesOf("code twin_no serial_no");
  const [from, to, cell, readingRow, reading] = namesOf("from_row to_row cell row_no reading");
  const grid = (table: string, key: string) => [
    `CREATE TABLE ${table} (${row} ${int} NOT NULL, ${column} ${own} NOT NULL, ${note}, ${key} (${column}, ${row}))`,
    `INSERT INTO ${table} VALUES (1, ${a}, 'ash'), (2, ${a}, NULL), (1, ${b}, 'birch'), (2, ${c}, 'cedar')`,
  ];
  return [
    `CREATE TABLE ${parents} (${key} ${own} NOT NULL PRIMARY KEY, ${code} ${own} UNIQUE, ${note})`,
    `INSERT INTO ${parents} VALUES (${a}, ${b}, 'ash'), (${b}, ${a}, NULL), (${c}, NULL, 'birch')`,
    `CREATE TABLE ${twins} (${shared} ${referring} NOT NULL PRIMARY KEY, ${serial} ${int} UNIQUE,
  FOREIGN KEY (${shared}) REFERENCES ${parents} (${key}) ON DELETE CASCADE)`,
    `INSERT INTO ${twins} VALUES (${a}, 1), (${c}, 2)`,
    `CREATE TABLE ${children} (id ${int} NOT NULL PRIMARY KEY, ${parentCode} ${referring} NOT NULL, ${twin} ${referring}, ${twinSerial} ${int},
  FOREIGN KEY (${twin}) REFERENCES ${twins} (${shared}),
  FOREIGN KEY (${parentCode}) REFERENCES ${parents} (${code}) ON DELETE CASCADE,
  FOREIGN KEY (${twinSerial}) REFERENCES ${twins} (${serial}) ON DELETE SET NULL)`,
    `INSERT INTO ${children} VALUES (1, ${a}, ${c}, 1), (2, ${b}, NULL, 2), (3, ${a}, ${a}, NULL)`,
    ...grid(cells!, "PRIMARY KEY"),
    ...grid(readings!, "UNIQUE"),
    `CREATE TABLE ${visits} (id ${int} NOT NULL PRIMARY KEY, ${cell} ${referring} NOT NULL, ${from} ${int} NOT NULL, ${to} ${int},
  ${reading} ${referring} NOT NULL, ${readingRow} ${int} NOT NULL,
  FOREIGN KEY (${cell}, ${from}) REFERENCES ${cells} (${column}, ${row}) ON DELETE CASCADE,
  FOREIGN KEY (${cell}, ${to}) REFERENCES ${cells} (${column}, ${row}),
  FOREIGN KEY (${reading}, ${readingRow}) REFERENCES ${readings} (${column}, ${row}))`,
    `INSERT INTO ${visits} VALUES (1, ${a}, 1, 2, ${b}, 1), (2, ${b}, 1, NULL, ${a}, 2), (3, ${a}, 2, 2, ${a}, 2)`,
  ];
}

/** One column, and no neighbour whose helpers would mend it by the way. */
export function alone({ own, values, int, namesOf }: Parts) {
  const [table] = namesOf("samples");
  const [column] = namesOf("sample");
  return [
    `CREATE TABLE ${table} (id ${int} NOT NULL PRIMARY KEY, ${column} ${own} NOT NULL)`,
    `INSERT INTO ${table} VALUES ${values.map((value, at) => `(${at + 1}, ${value})`).join(", ")}`,
  ];
}

/** No key, so that an ORM has to find a row by the value itself, or by its neighbour. */
export function bare({ own, values, int, namesOf }: Parts) {
  const [singles, couples] = namesOf("singles couples");
  const [column, count] = namesOf("sample visits");
  return [
    `CREATE TABLE ${singles} (${column} ${own} NOT NULL)`,
    `INSERT INTO ${singles} VALUES ${values.map((value) => `(${value})`).join(", ")}`,
    `CREATE TABLE ${couples} (${column} ${own}, ${count} ${int})`,
    `INSERT INTO ${couples} VALUES ${values.map((value, at) => `(${value}, ${at % 3})`).join(", ")}`,
  ];
}

/** Every value is a key in each table, and every row can be removed. */
export function crowd({ own, values, int, note, namesOf }: Parts) {
  const [parents, uses, parts, links] = namesOf("parents uses parts links");
  const [key, code] = namesOf("parent_no code");
  const [parent, parentCode] = namesOf("parent_no code");
  const [owner, part] = namesOf("parent_no part");
  const [near, far] = namesOf("parent_no use_id");
  const toParent = `REFERENCES ${parents} (${key}) ON DELETE CASCADE`;
  const rows = (cells: (value: string, next: string, id: number) => string) =>
    values.map((value, at) => `(${cells(value, values[(at + 1) % 4]!, at + 1)})`).join(", ");
  return [
    `CREATE TABLE ${parents} (${key} ${own} NOT NULL PRIMARY KEY, ${code} ${own} NOT NULL UNIQUE, ${note})`,
    `INSERT INTO ${parents} VALUES ${rows((value, next, id) => `${value}, ${next}, 'n${id}'`)}`,
    `CREATE TABLE ${uses} (id ${int} NOT NULL PRIMARY KEY, ${parent} ${own} NOT NULL, ${parentCode} ${own},
  FOREIGN KEY (${parent}) ${toParent},
  FOREIGN KEY (${parentCode}) REFERENCES ${parents} (${code}) ON DELETE SET NULL)`,
    `INSERT INTO ${uses} VALUES ${rows((value, _, id) => `${id}, ${value}, ${value}`)}`,
    `CREATE TABLE ${parts} (${owner} ${own} NOT NULL, ${part} ${own} NOT NULL, ${note}, PRIMARY KEY (${owner}, ${part}),
  FOREIGN KEY (${owner}) ${toParent})`,
    `INSERT INTO ${parts} VALUES ${rows((value, next, id) => `${value}, ${next}, 'n${id}'`)}, ${rows((value, next, id) => `${next}, ${value}, 'm${id}'`)}`,
    `CREATE TABLE ${links} (${near} ${own} NOT NULL, ${far} ${int} NOT NULL, PRIMARY KEY (${near}, ${far}),
  FOREIGN KEY (${near}) ${toParent}, FOREIGN KEY (${far}) REFERENCES ${uses} (id) ON DELETE CASCADE)`,
    `INSERT INTO ${links} VALUES ${rows((value, _, id) => `${value}, ${id < 4 ? 1 : 2}`)}`,
  ];
}

/** Keys that a new row learns from the database, and hands on to its children. */
export function numbered({ own, values: [a, b], int, numbering, note, namesOf }: Parts) {
  const [parents, children, twins, links] = namesOf("parents children twins links");
  const [key, above] = namesOf("parent_no above");
  const [child, parent, value] = namesOf("child_no parent_no sample");
  const [shared] = namesOf("parent_no");
  const [near, far] = namesOf("parent_no child_no");
  const toParent = `REFERENCES ${parents} (${key})`;
  return [
    `CREATE TABLE ${parents} (${key} ${numbering}, ${above} ${int}, ${note},
  FOREIGN KEY (${above}) ${toParent} ON DELETE SET NULL)`,
    `INSERT INTO ${parents} (${above}, note) VALUES (NULL, 'ash'), (1, NULL), (1, 'birch')`,
    `CREATE TABLE ${children} (${child} ${numbering}, ${parent} ${int}, ${value} ${own} NOT NULL DEFAULT ${a},
  FOREIGN KEY (${parent}) ${toParent} ON DELETE SET NULL)`,
    `INSERT INTO ${children} (${parent}, ${value}) VALUES (1, ${a}), (NULL, ${b}), (3, ${b})`,
    `CREATE TABLE ${twins} (${shared} ${int} NOT NULL PRIMARY KEY, ${note},
  FOREIGN KEY (${shared}) ${toParent} ON DELETE CASCADE)`,
    `INSERT INTO ${twins} VALUES (1, 'ash'), (3, 'birch')`,
    `CREATE TABLE ${links} (${near} ${int} NOT NULL, ${far} ${int} NOT NULL, PRIMARY KEY (${near}, ${far}),
  FOREIGN KEY (${near}) ${toParent} ON DELETE CASCADE, FOREIGN KEY (${far}) REFERENCES ${children} (${child}) ON DELETE CASCADE)`,
    `INSERT INTO ${links} VALUES (1, 1), (1, 2), (2, 2)`,
  ];
}

export const frames = [star, tree, pairs, alone, unlike, crowd, numbered, bare];
