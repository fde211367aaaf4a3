// For the versions and settings of MySQL that do not run here. The catalog is rebuilt as ordinary tables, with the columns that
// its manual lists and rows as it reports them, and the product's own queries run on those.
import mysql from "mysql2/promise";
import { readCatalog } from "../../../src/dialects/mysql/read-catalog";
import { schemaFromCatalog } from "../../../src/dialects/mysql/schema-from-catalog";
import type { Session } from "../../../src/dialects/mysql/session";
import { normalizeSchema } from "../../../src/schema/normalize";
import { createDatabase, describeOn } from "../../helpers/databases";
import { databaseName, expression, lookUpIn } from "../read";

const ofTable = { TABLE_SCHEMA: "shop", TABLE_NAME: "Item" };
const collation = "utf8mb4_0900_ai_ci";

const columns = [
  ["id", "bigint unsigned", null, "auto_increment"],
  ["title", "varchar(20)", "it's a \\", ""],
  ["word", "varchar(4)", "NULL", ""],
  ["stock", "int", "-3", ""],
  [
    "touched",
    "timestamp(3)",
    "CURRENT_TIMESTAMP(3)",
    "DEFAULT_GENERATED on update CURRENT_TIMESTAMP(3)",
  ],
  ["doubled", "int", null, "STORED GENERATED", "(`stock` * 2)"],
  ["face", "enum('ok','?')", "ok", ""],
  ["parent_id", "bigint unsigned", null, ""],
];

const index = (INDEX_NAME: string, COLUMN_NAME: string | null, more = {}) => ({
  ...{ ...ofTable, NON_UNIQUE: 0, INDEX_NAME, SEQ_IN_INDEX: 1, COLUMN_NAME, COLLATION: "A" },
  ...{
    SUB_PART: null,
    INDEX_TYPE: "BTREE",
    EXPRESSION: null,
    INDEX_COMMENT: "",
    IS_VISIBLE: "YES",
    ...more,
  },
});
const check = { CONSTRAINT_SCHEMA: "shop", ...ofTable, CONSTRAINT_TYPE: "CHECK" };

const catalog: Record<string, Record<string, string | number | null>[]> = {
  SCHEMATA: [{ SCHEMA_NAME: "shop", DEFAULT_COLLATION_NAME: collation }],
  TABLES: [
    { ...ofTable, TABLE_TYPE: "BASE TABLE", ENGINE: "InnoDB", TABLE_COMMENT: "For sale" },
    { ...ofTable, TABLE_NAME: "listing", TABLE_TYPE: "VIEW", ENGINE: null, TABLE_COMMENT: "VIEW" },
  ],
  VIEWS: [
    {
      ...ofTable,
      TABLE_NAME: "listing",
      ...{ CHECK_OPTION: "NONE", SECURITY_TYPE: "DEFINER", IS_UPDATABLE: "YES" },
      VIEW_DEFINITION: "select `shop`.`Item`.`id` AS `id` from `shop`.`Item`",
    },
  ],
  COLUMNS: [...columns, columns[0]].map(([name, type, value, extra, sql = ""], position) => ({
    ...ofTable,
    ...(position === columns.length && { TABLE_NAME: "listing" }),
    ...{ COLUMN_NAME: name, ORDINAL_POSITION: position + 1, COLUMN_DEFAULT: value },
    ...{ IS_NULLABLE: "NO", COLUMN_TYPE: type, EXTRA: extra, COLUMN_COMMENT: "" },
    ...{
      COLLATION_NAME: /char|text|enum/.test(type!) ? collation : null,
      GENERATION_EXPRESSION: sql,
      SRS_ID: null,
    },
  })),
  STATISTICS: [
    index("PRIMARY", "id"),
    index("by_lower", null, { EXPRESSION: "lower(`title`)", COLLATION: "D" }),
  ],
  KEY_COLUMN_USAGE: [
    {
      ...{ ...ofTable, CONSTRAINT_NAME: "part_of", COLUMN_NAME: "parent_id", ORDINAL_POSITION: 1 },
      // As with lower_case_table_names=2, on macOS.
      ...{
        REFERENCED_TABLE_SCHEMA: "shop",
        REFERENCED_TABLE_NAME: "item",
        REFERENCED_COLUMN_NAME: "id",
      },
    },
  ],
  REFERENTIAL_CONSTRAINTS: [
    {
      CONSTRAINT_SCHEMA: "shop",
      CONSTRAINT_NAME: "part_of",
      TABLE_NAME: "Item",
      UPDATE_RULE: "NO ACTION",
      DELETE_RULE: "CASCADE",
    },
  ],
  TRIGGERS: [
    {
      EVENT_OBJECT_SCHEMA: "shop",
      EVENT_OBJECT_TABLE: "Item",
      ACTION_TIMING: "AFTER",
      EVENT_MANIPULATION: "INSERT",
    },
  ],
  TABLE_CONSTRAINTS: [
    { ...check, CONSTRAINT_NAME: "Item_chk_1", ENFORCED: "YES" },
    { ...check, CONSTRAINT_NAME: "lax", ENFORCED: "NO" },
  ],
  CHECK_CONSTRAINTS: [
    ["Item_chk_1", "(`word` in (_utf8mb4\\'a\\',_utf8mb4\\'Ã©\\'))"],
    ["lax", "json_valid(`title`)"],
  ].map(([CONSTRAINT_NAME, CHECK_CLAUSE]) => ({
    CONSTRAINT_SCHEMA: "shop",
    CONSTRAINT_NAME,
    CHECK_CLAUSE,
  })),
};

async function readAs(version: string, changes = "") {
  const typeOf = (name: string) =>
    /POSITION|SEQ_|NON_UNIQUE|SUB_PART/.test(name)
      ? "int"
      : /COLUMN_(TYPE|DEFAULT)/.test(name)
        ? "blob"
        : "text";
  const script = Object.entries(catalog).map(([table, rows]) => {
    const names = Object.keys(rows[0]);
    const values = mysql.escape(rows.map((row) => names.map((name) => row[name])));
    return `CREATE TABLE ${table} (${names.map((name) => `${name} ${typeOf(name)}`)}) ENGINE = Aria CHARSET utf8mb4;
      INSERT INTO ${table} VALUES ${values};`;
  });
  const { url } = await createDatabase("mysql", script.join("") + changes);
  const connection = await mysql.createConnection(url);
  const redirected = (sql: string) =>
    sql
      .replaceAll("information_schema.", "")
      .replace("`shop`.", `${databaseName(url)}.`)
      .replace("VERSION()", `'${version}'`)
      .replace("DATABASE()", "'Shop'")
      .replace("@@lower_case_table_names", "2");
  const session: Session = {
    rows: async (sql) => (await connection.query(redirected(sql)))[0] as never[],
    formats: () => Promise.reject(new Error("Only MariaDB reports formats.")),
  };
  const warnings: string[] = [];
  const rows = await readCatalog(session, []).finally(() => connection.end());
  const schema = schemaFromCatalog(rows, (code) => warnings.push(code));
  return { ...lookUpIn(normalizeSchema(schema)), warnings };
}

describeOn("mysql")("MySQL's catalog", () => {
  test("with lower_case_table_names=2, as on macOS, a key finds its table", async () => {
    const { table } = await readAs("8.4.3");
    expect(table("Item").foreignKeys).toMatchObject([{ references: { schema: "", name: "Item" } }]);
    expect(table("listing").definition).toBe("select `Item`.`id` AS `id` from `Item`");
  });

  test("a label that may be garbled, and cannot be read otherwise, gives a warning", async () => {
    expect((await readAs("8.4.3")).warnings).toEqual(["unreadable-label"]);
  });

  const before8 = `DROP TABLE CHECK_CONSTRAINTS, TABLE_CONSTRAINTS;
    DELETE FROM STATISTICS WHERE COLUMN_NAME IS NULL; ALTER TABLE STATISTICS DROP EXPRESSION, DROP IS_VISIBLE;
    ALTER TABLE COLUMNS DROP SRS_ID;
    UPDATE COLUMNS SET EXTRA = REPLACE(EXTRA, 'DEFAULT_GENERATED ', '');`;

  test.each([
    ["5.7.44-log", before8, "`stock` * 2"],
    ["5.6.51", `${before8} ALTER TABLE COLUMNS DROP GENERATION_EXPRESSION`, undefined],
  ])("of version %s, which has less", async (version, changes, computed) => {
    const { table, columns } = await readAs(version, changes);
    expect(table("Item").checks).toEqual([]);
    expect(columns("Item").touched.default).toEqual(expression("CURRENT_TIMESTAMP(3)"));
    expect(columns("Item").doubled.computed?.sql).toBe(computed);
  });
});
