import { errorOf, withColumn } from "../../helpers/read-yaml";

const withTable = (settings: string) =>
  `tables:\n  t:\n    columns: { a: int, b: int }\n    ${settings}\n`;

test.each([
  [withColumn("{ type: int, srid: 4326 }", "mysql"), "c.srid: only a spatial column of MySQL"],
  [withColumn("{ type: text, epoch: seconds }", "sqlite"), "c.epoch: only a date or timestamp"],
  [withColumn("{ type: int, refusesNewNulls: true }"), "this needs a nullable column"],
  [withColumn("{ type: int, writable: true }"), "this needs a view with `accepts`"],
  [withColumn("{ type: timestamp, period: end }", "mysql"), "a table with `systemVersioned`"],
  [withTable("accepts: [insert]"), "t.accepts: only a view has this"],
  [withTable("inherits: u"), 't.inherits: there is no table "u"'],
  [withTable("inherits: t"), "the table inherits from itself"],
  [withTable("inherits: u\n  u: { columns: { c: int } }"), 'this table lacks "c" of "u"'],
  [withTable("primaryKey: { columns: [{ expression: a + 1 }] }"), "a key takes only columns"],
  [withTable("primaryKey: { columns: a, include: c }"), 'include: "t" has no column "c"'],
  [withTable("indexes: [{ columns: a, options: { a b: 1 } }]"), '"a b" is no name of a setting'],
  [
    withTable("foreignKeys: [{ columns: a, references: t.b, onDeleteColumns: b }]"),
    '"b" is no column of this key',
  ],
  [
    withTable("foreignKeys: [{ columns: a, references: t.b, onDeleteColumns: a }]"),
    "this needs `onDelete: set null`",
  ],
  [`${withTable("")}sequences: { s: { ownedBy: t.c } }`, 's.ownedBy: "t" has no column "c"'],
  [`${withTable("")}sequences: { s: { ownedBy: t } }`, "write this as `table.column`"],
])("%s is refused at its place", async (text, message) => {
  const error = await errorOf(text);
  expect(error).toMatch(/^s\.yaml:\d+:\d+: /);
  expect(error).toContain(message);
});
