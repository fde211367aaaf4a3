// Reconstructs the rows that SQL Server's catalog would hold for a script. No server gave them.
import {
  declarationsOf,
  isRequired,
  type DeclaredColumn,
  type DeclaredKey,
  type DeclaredTable,
} from "./declarations";
import { documentedViews, EmbeddedCatalog } from "./embedded-catalog";
import { tdsServer } from "./tds-server";

const collation = "SQL_Latin1_General_CP1_CI_AS";

/** Each type's id, bytes, precision and scale. */
const types: Record<string, number[]> = Object.fromEntries(
  `image 34 16, text 35 16, uniqueidentifier 36 16, date 40 3 10, time 41 5 16 7,
  datetime2 42 8 27 7, datetimeoffset 43 10 34 7, tinyint 48 1 3, smallint 52 2 5, int 56 4 10,
  smalldatetime 58 4 16, real 59 4 24, money 60 8 19 4, datetime 61 8 23 3, float 62 8 53,
  sql_variant 98 8016, ntext 99 16, bit 104 1 1, decimal 106 9 18, numeric 108 9 18,
  smallmoney 122 4 10 4, bigint 127 8 19, hierarchyid 128 892, geometry 129 -1, geography 130 -1,
  varbinary 165 1, varchar 167 1, binary 173 1, char 175 1, timestamp 189 8, nvarchar 231 2,
  nchar 239 2, xml 241 -1, sysname 256 256`
    .split(",")
    .map((entry) => entry.trim().split(" "))
    .map(([name, ...numbers]) => [name, numbers.map(Number)]),
);
const synonyms: Record<string, string> = {
  integer: "int",
  "double precision": "float",
  rowversion: "timestamp",
};

function typeRow({ type, args }: Pick<DeclaredColumn, "type" | "args">) {
  const name = type === "float" && Number(args[0]) <= 24 ? "real" : (synonyms[type] ?? type);
  const [id, bytes, precision = 0, scale = 0] = types[name];
  const system_type_id = id === 256 ? 231 : id >= 128 && id <= 130 ? 240 : id;
  const row = { user_type_id: id, system_type_id, max_length: bytes, precision, scale };
  const [first, second = 0] = args.map(Number);
  if (args.length === 0 || type === "float") return row;
  if (/char|binary/.test(name))
    return { ...row, max_length: args[0] === "max" ? -1 : first * bytes };
  if (/time/.test(name))
    return { ...row, precision: precision - 8 + (first && first + 1), scale: first };
  return { ...row, precision: first, scale: second };
}

/** The server's rewriting of an expression, as far as the recordings show it. */
function rewritten(sql: string, table: DeclaredTable) {
  const inList = /^(\w+) IN \((.*)\)$/i.exec(sql);
  const text =
    inList?.[2]
      .split(", ")
      .reverse()
      .map((value) => `${inList[1]} = ${value}`)
      .join(" OR ") ?? sql;
  const rewrite = (part: string) => {
    if (/^N?'/.test(part)) return part;
    if (/^[-\d]/.test(part)) return `(${part})`;
    if (table.columns.some(({ name }) => name === part)) return `[${part}]`;
    if (/^(null|is|not|and|or|convert)$/i.test(part)) return part.toUpperCase();
    return part.trim().toLowerCase().replace("current_timestamp", "getdate()");
  };
  const parts = text.replace(/N?'(?:[^']|'')*'|-?\d[\d.]*|\w+| [=<>*!]+ /g, rewrite);
  return `(${parts.replace("CONVERT(varbinary", "CONVERT([varbinary]")})`;
}

export class MssqlCatalog extends EmbeddedCatalog {
  /** The schemas on which the login lacks VIEW DEFINITION. */
  hiddenSchemas: string[] = [];
  #lastId = 1000;
  readonly #ids = new Map<DeclaredTable, number>();

  constructor(script: string, release?: number) {
    super(documentedViews("mssql"), release);
    const { database } = this;
    database.function("DB_NAME", () => "shop");
    database.function("DATABASEPROPERTYEX", { varargs: true }, () => collation);
    database.function("QUOTENAME", (name) => `[${name}]`);
    database.function("HAS_PERMS_BY_NAME", { varargs: true }, (name) =>
      Number(!this.hiddenSchemas.includes(String(name).slice(1, -1))),
    );
    const columnsOf = (view: string) => database.prepare(`SELECT * FROM ${view}`).columns();
    const existing = ["sys.tables", "sys.columns"].flatMap((view) =>
      columnsOf(view).map(({ name }) => `${view}.${name}`),
    );
    database.function("COL_LENGTH", (view, name) =>
      existing.includes(`${view}.${name}`) ? 1 : null,
    );

    const tables = declarationsOf(script, "mssql");
    const own = tables.flatMap((table) => table.schema ?? []);
    const schemas = [...new Set(["dbo", "guest", "INFORMATION_SCHEMA", "sys", ...own])];
    schemas.forEach((name, index) => this.insert("sys.schemas", { name, schema_id: index + 1 }));
    for (const name of Object.keys(types)) {
      const row = typeRow({ type: name, args: [] });
      this.insert("sys.types", {
        ...row,
        name,
        schema_id: 4,
        is_assembly_type: row.system_type_id === 240,
      });
    }
    for (const table of tables) this.#addTable(table, schemas.indexOf(table.schema ?? "dbo") + 1);
    for (const table of tables)
      table.keys.forEach((key, index) => this.#addKey(table, key, index + 1));
  }

  /** Starts a server that answers from this catalog, and gives its connection string. */
  async serve() {
    return (await tdsServer({ catalog: this })).url;
  }

  #addTable(table: DeclaredTable, schema_id: number) {
    const object_id = ++this.#lastId;
    this.#ids.set(table, object_id);
    const object = { object_id, schema_id, name: table.name, type: table.view ? "V " : "U " };
    this.insert("sys.objects", { ...object, modify_date: "2020-01-01" });
    this.insert(table.view ? "sys.views" : "sys.tables", object);
    if (table.view)
      this.insert("sys.sql_modules", {
        object_id,
        definition: `-- as typed\n${table.view.statement};`,
      });
    else this.insert("sys.indexes", { object_id, index_id: 0, type: 0 });
    const describe = (minor_id: number, value?: string) =>
      value &&
      this.insert("sys.extended_properties", {
        class: 1,
        major_id: object_id,
        minor_id,
        name: "MS_Description",
        value,
      });
    describe(0, table.comment);

    // Backwards and with gaps in the ids, as nothing promises an order or a sequence.
    for (const column of table.columns.toReversed()) {
      const place = { object_id, column_id: columnId(table, column.name) };
      const default_object_id = column.default ? ++this.#lastId : 0;
      this.insert("sys.columns", {
        ...place,
        ...typeRow(column),
        name: column.name,
        collation_name: /char|text|sysname/.test(column.type) ? collation : null,
        is_nullable: !isRequired(table, column),
        is_identity: Boolean(column.identity),
        is_computed: Boolean(column.computed),
        default_object_id,
      });
      describe(place.column_id, column.comment);
      const definition = rewritten(column.default ?? column.computed ?? "", table);
      if (column.default)
        this.insert("sys.default_constraints", { object_id: default_object_id, definition });
      if (column.computed)
        this.insert("sys.computed_columns", {
          ...place,
          definition,
          is_persisted: column.persisted,
        });
    }
  }

  #addKey(table: DeclaredTable, key: DeclaredKey, index_id: number) {
    const parent_object_id = this.#ids.get(table);
    const object_id = ++this.#lastId;
    const name = key.name ?? `${key.kind}__${table.name.slice(0, 8)}__${object_id.toString(16)}`;
    const constraint = { object_id, parent_object_id, name, is_system_named: !key.name };
    const definition = key.sql && rewritten(key.sql, table);
    if (key.kind === "check")
      return this.insert("sys.check_constraints", { ...constraint, definition });
    if (key.target) {
      const referenced_object_id = this.#ids.get(key.target);
      const action = (rule = "no action") => rule.toUpperCase().replace(" ", "_");
      this.insert("sys.foreign_keys", {
        ...constraint,
        referenced_object_id,
        delete_referential_action_desc: action(key.onDelete),
        update_referential_action_desc: action(key.onUpdate),
      });
      for (const [index, column] of [...key.columns.entries()].reverse()) {
        this.insert("sys.foreign_key_columns", {
          constraint_object_id: object_id,
          constraint_column_id: index + 1,
          parent_object_id,
          parent_column_id: columnId(table, column),
          referenced_object_id,
          referenced_column_id: columnId(key.target, key.targetColumns![index]),
        });
      }
      return;
    }
    const place = { object_id: parent_object_id, index_id };
    if (!key.kind.endsWith("index"))
      this.insert("sys.key_constraints", { ...constraint, unique_index_id: index_id });
    this.insert("sys.indexes", {
      ...place,
      name,
      type: 2,
      is_unique: key.kind !== "index",
      is_primary_key: key.kind === "primary",
      is_unique_constraint: key.kind === "unique",
      has_filter: Boolean(definition),
      filter_definition: definition,
    });
    for (const [index, column] of [
      ...[...key.columns, ...(key.include ?? [])].entries(),
    ].reverse()) {
      const isIncluded = index >= key.columns.length;
      this.insert("sys.index_columns", {
        ...place,
        index_column_id: index + 1,
        column_id: columnId(table, column),
        key_ordinal: isIncluded ? 0 : index + 1,
        is_descending_key: key.descending?.[index],
        is_included_column: isIncluded,
      });
    }
  }
}

function columnId(table: DeclaredTable, name: string) {
  return 2 * table.columns.findIndex((column) => column.name === name) + 1;
}
