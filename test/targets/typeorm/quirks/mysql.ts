import type { Sample } from "../../../helpers/quirks";

export const mysql: Sample[] = [
  {
    quirk: "bit-keys",
    plain: { bitTransformer: () => undefined },
    sql: "CREATE TABLE item (mask bit(8), n int, PRIMARY KEY (n, mask)); INSERT INTO item VALUES (255, 1), (1, 1)",
    script: `await manager.remove(await manager.find(Item));
      return manager.count(Item);`,
    result: 0,
    symptom: /^[12]$|^throws: Truncated/,
  },
  {
    quirk: "default-spellings",
    part: "decimals",
    plain: { respelledLiteral: () => undefined },
    sql: "CREATE TABLE item (id int PRIMARY KEY, price decimal(6,3) DEFAULT 1.50)",
    schema: {
      tables: {
        item: {
          columns: {
            id: { type: "integer", primaryKey: true },
            price: { type: "decimal(6,3)", nullable: true, default: "1.50" },
          },
        },
      },
    },
    symptom: /CHANGE `price` .* DEFAULT 1\.50$/,
  },
  {
    quirk: "mysql-ddl",
    plain: { mysqlDdlDecorators: () => [] },
    sql: "CREATE TABLE item (id int PRIMARY KEY)",
    schema: {
      tables: {
        item: {
          columns: {
            id: { type: "integer", primaryKey: true },
            size: { type: "enum('s', 'm')", collation: "utf8mb4_bin" },
          },
        },
      },
    },
    script: `await manager.query("DROP TABLE IF EXISTS item");
      await manager.connection.synchronize();
      return manager.find(Item);`,
    result: [],
    symptom: /^throws: You have an error in your SQL syntax/,
  },
  {
    quirk: "hidden-indexes",
    part: "unique keys",
    plain: { isHiddenUnique: () => false },
    sql: `CREATE TABLE pupil (id int PRIMARY KEY);
      CREATE TABLE locker (
        id int PRIMARY KEY, pupil_id int, UNIQUE KEY to_pupil (pupil_id),
        CONSTRAINT to_pupil FOREIGN KEY (pupil_id) REFERENCES pupil (id)
      )`,
    symptom: /CREATE UNIQUE INDEX `to_pupil`/,
  },
  {
    quirk: "misread-tables",
    part: "display widths",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE item (id int PRIMARY KEY, active tinyint(1), padded int(5) zerofill)",
    symptom: /CHANGE `active` .*\n.*CHANGE `padded`/,
  },
  {
    quirk: "misread-tables",
    part: "enum labels",
    plain: { isMisread: () => false },
    sql: "CREATE TABLE item (id int PRIMARY KEY, size enum('s', 'a,b'))",
    symptom: /CHANGE `size` `size` enum/,
  },
];
