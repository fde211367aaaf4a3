// What only MySQL has. catalog.test.ts has the rest.
import { allowedValuesOf } from "../../../src/schema/allowed-values";
import { testOn } from "../../helpers/databases";
import { expression, literal, readSql } from "../read";

const sql = `
  CREATE TABLE Item (
    id bigint unsigned AUTO_INCREMENT PRIMARY KEY,
    title varchar(20) DEFAULT 'it''s a \\\\',
    word varchar(4) DEFAULT 'NULL' CHECK (word IN ('a', 'é')),
    looks_like_sql varchar(20) DEFAULT 'CURRENT_TIMESTAMP',
    stock int DEFAULT -3,
    is_sold boolean DEFAULT true,
    flag bit(1) DEFAULT b'0',
    bytes varbinary(2) DEFAULT x'ff00',
    token binary(16) DEFAULT (uuid_to_bin(uuid())),
    note text DEFAULT ('it''s'),
    tags json DEFAULT (json_array()),
    touched timestamp(3) DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3),
    label varchar(30) AS (concat(title, '!')),
    doubled int AS (stock * 2) STORED,
    face enum('ok', '?') DEFAULT 'ok',
    parent_id bigint unsigned,
    UNIQUE KEY by_lower ((lower(title)) DESC),
    CONSTRAINT part_of FOREIGN KEY (parent_id) REFERENCES Item (id) ON DELETE CASCADE,
    CONSTRAINT lax CHECK (json_valid(note)) NOT ENFORCED
  ) COMMENT 'For sale';
  CREATE VIEW listing AS SELECT id FROM Item;`;

testOn("mysql8")("MySQL 8 reports defaults, expressions and checks in its own way", async () => {
  const { table, columns, each, warnings } = await readSql("mysql8", sql);
  expect(each("Item", "default")).toEqual({
    title: literal("it's a \\"),
    word: literal("NULL"),
    looks_like_sql: literal("CURRENT_TIMESTAMP"),
    stock: literal("-3"),
    is_sold: literal("true"),
    flag: literal("false"),
    bytes: expression("x'ff00'"),
    token: expression("uuid_to_bin(uuid())"),
    note: literal("it's"),
    tags: expression("json_array()"),
    touched: expression("CURRENT_TIMESTAMP(3)"),
    face: literal("ok"),
  });
  expect(columns("Item")).toMatchObject({
    id: { generated: "identity", type: { kind: "bigint", unsigned: true } },
    note: { type: { kind: "text" } },
    tags: { type: { kind: "json" } },
    touched: { onUpdate: "CURRENT_TIMESTAMP(3)" },
    label: { computed: { sql: "concat(`title`,_utf8mb4'!')" } },
    doubled: { computed: { sql: "`stock` * 2", stored: true } },
  });
  expect(table("Item")).toMatchObject({
    schema: "",
    comment: "For sale",
    primaryKey: { columns: ["id"] },
    uniques: [],
    indexes: [
      { unique: true, parts: [{ expression: "lower(`title`)", descending: true }] },
      { name: "part_of" },
    ],
    foreignKeys: [{ references: { schema: "", name: "Item" }, onDelete: "cascade" }],
    checks: [{ name: "Item_chk_1" }, { name: "lax", notValidated: true }],
  });
  expect(allowedValuesOf(table("Item").checks[0], "mysql")).toEqual({
    column: "word",
    values: ["a", "é"],
  });
  expect(table("listing").definition).toBe("select `Item`.`id` AS `id` from `Item`");
  expect(columns("Item").face.type.values).toEqual(["ok", "?"]);
  expect(warnings).toEqual([]);
});
