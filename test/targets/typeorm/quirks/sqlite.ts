import type { Sample } from "../../../helpers/quirks";

export const sqlite: Sample[] = [
  {
    quirk: "dotted-names",
    part: "indexes",
    plain: { isDottedIndex: () => false },
    sql: `CREATE TABLE item (id integer PRIMARY KEY, size integer);
      CREATE INDEX "item.size" ON item (size)`,
    script: `await manager.query('DROP INDEX "item.size"');
      const { upQueries } = await manager.connection.driver.createSchemaBuilder().log();
      return upQueries.map(({ query }) => query);`,
    result: [],
    symptom: /CREATE INDEX \\"item\\"\.\\"size/,
  },
  {
    quirk: "misread-tables",
    part: "SQLite's DDL",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE item (id integer PRIMARY KEY, size integer CHECK (size > 0))",
    symptom: /^CREATE TABLE "temporary_item"/,
  },
  {
    quirk: "orphaned-rows",
    plain: { orphanedRowAction: () => undefined },
    sql: `CREATE TABLE shelf (id integer PRIMARY KEY);
      CREATE TABLE book (id integer PRIMARY KEY, shelf_id integer NOT NULL REFERENCES shelf (id));
      INSERT INTO shelf VALUES (1); INSERT INTO book VALUES (1, 1)`,
    script: `const [shelf] = await manager.find(Shelf, { relations: { books: true } });
      await manager.save(Object.assign(shelf, { books: [] }));
      return manager.query("SELECT shelf_id FROM book");`,
    result: [{ shelf_id: 1 }],
    symptom: { 1: /^\[\]$/, 0.3: /^throws: .*NOT NULL constraint failed: book\.shelf_id/ },
  },
  {
    quirk: "required-cycles",
    plain: { cycleBreakers: () => new Set() },
    sql: `CREATE TABLE hen (id integer PRIMARY KEY, egg_id integer NOT NULL REFERENCES egg (id));
      CREATE TABLE egg (id integer PRIMARY KEY, hen_id integer NOT NULL REFERENCES hen (id))`,
    symptom: /^throws: Circular relations detected/,
  },
];
