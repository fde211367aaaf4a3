// Reconstructs the rows that Oracle's dictionary would hold for a script. No server gave them.
import oracledb from "oracledb";
import {
  declarationsOf,
  isRequired,
  type DeclaredColumn,
  type DeclaredKey,
  type DeclaredTable,
} from "./declarations";
import { documentedViews, EmbeddedCatalog } from "./embedded-catalog";
import { listen } from "./listen";

const { getConnection } = oracledb;
const served = new Map<string, any>();

/** The views that the shared list lacks, with only the columns that are used. */
const furtherViews = Object.entries({
  all_object_tables: "owner table_name iot_name nested secondary dropped",
  all_external_tables: "owner table_name",
  all_queue_tables: "owner queue_table",
  session_privs: "privilege",
  dual: "dummy",
}).map(([view, list]) => [
  view,
  { columns: Object.fromEntries(list.split(" ").map((name) => [name, "text"])) },
]);

function typeRow({ type, args }: DeclaredColumn) {
  const [first = null, second = null] = args.map((arg) => parseInt(arg, 10));
  const number = { data_type: "NUMBER", data_length: 22, data_precision: first };
  if (type === "number" && first === null) return number;
  if (/^(number|int|integer|smallint|decimal|numeric)$/.test(type))
    return { ...number, data_scale: second ?? 0 };
  if (/^(float|real|double precision)$/.test(type)) {
    return { ...number, data_type: "FLOAT", data_precision: first ?? (type === "real" ? 63 : 126) };
  }
  const data_type = type
    .replace(/^varchar$/, "varchar2")
    .replace("character", "char")
    .toUpperCase();
  if (type.includes("char")) {
    const inCharacters = type.startsWith("n") || args[0].endsWith("char");
    return {
      data_type,
      char_length: first,
      char_used: inCharacters ? "C" : "B",
      data_length: first! * (type.startsWith("n") ? 2 : inCharacters ? 4 : 1),
      // In bytes, but for the national types.
      char_col_decl_length: first! * (inCharacters && !type.startsWith("n") ? 4 : 1),
    };
  }
  if (type.startsWith("interval")) {
    const [from, to] = type.includes("year") ? ["YEAR", "MONTH"] : ["DAY", "SECOND(6)"];
    return { data_type: `INTERVAL ${from}(${first ?? 2}) TO ${to}`, data_length: 11 };
  }
  if (type.startsWith("timestamp")) {
    return {
      data_type: data_type.replace(/\w+/, `$&(${first ?? 6})`),
      data_length: 11,
      data_scale: first ?? 6,
    };
  }
  return {
    data_type,
    data_length: first ?? 4000,
    data_type_owner: type === "xmltype" ? "SYS" : null,
  };
}

export class OracleCatalog extends EmbeddedCatalog {
  login: string;
  isClosed = false;
  #lastId = 1000;
  #inTransaction = false;
  readonly #names = new Map<DeclaredKey, string>();
  readonly #longColumns: string[];

  constructor(
    script: string,
    readonly owner = "SHOP",
    readonly version = 1_903_000_000,
  ) {
    const views = documentedViews("oracle");
    views.ALL_TAB_COLS.since = { COLLATION: "12.2" };
    super(
      { ...views, ...Object.fromEntries(furtherViews) },
      Math.floor(version / 1e8) + (Math.floor(version / 1e6) % 100) / 10,
    );
    this.#longColumns = Object.values(views).flatMap(({ columns }) =>
      Object.keys(columns).filter((name) => columns[name] === "LONG"),
    );
    this.login = owner;
    this.insert("dual", { dummy: "X" });
    this.database.function("SYS_CONTEXT", (_, name) =>
      name === "SESSION_USER" ? this.login : owner,
    );
    const tables = declarationsOf(script, "oracle");
    for (const username of new Set([
      owner,
      "SYS",
      ...tables.flatMap((table) => table.schema ?? []),
    ])) {
      this.insert("all_users", { username });
    }
    for (const key of tables.flatMap((table) => table.keys))
      this.#names.set(key, key.name ?? `SYS_C00${++this.#lastId}`);
    for (const table of tables) this.#addTable(table);
  }

  /** Puts this catalog behind `oracledb.getConnection`, and gives a URL that leads to it. */
  async serve() {
    // The port only tells the catalogs apart: the driver's protocol is not spoken.
    const address = `127.0.0.1:${await listen((socket) => socket.destroy())}/shop`;
    served.set(address, {
      oracleServerVersion: this.version,
      execute: async (sql: string, binds: object, options: object) =>
        this.#execute(sql, binds, options),
      close: async () => void (this.isClosed = true),
    });
    jest
      .spyOn(oracledb, "getConnection")
      .mockImplementation(
        async (attributes: any) =>
          served.get(attributes.connectString) ?? getConnection(attributes),
      );
    return `oracle://shop:s3cret-pw@${address}`;
  }

  #execute(sql: string, binds: object, options: any) {
    this.receive(sql);
    // The driver's own check of the options of a call.
    (oracledb as any).Connection.prototype._verifyExecOpts(options, false);
    expect(options.outFormat).toBe(oracledb.OUT_FORMAT_ARRAY);
    if (sql === "SET TRANSACTION READ ONLY" || sql === "ROLLBACK") {
      if (this.#inTransaction && sql !== "ROLLBACK") throw new Error("ORA-01453");
      this.#inTransaction = sql !== "ROLLBACK";
      return {};
    }
    this.#refuseWhatOracleWould(sql, binds);
    const statement = this.database.prepare(sql).raw();
    const metaData = statement.columns().map(({ name }) => ({ name: name.toUpperCase() }));
    return { metaData, rows: statement.all(binds) };
  }

  /** What SQLite lets pass: a LONG in an expression, AS before a table's alias, an unused bind. */
  #refuseWhatOracleWould(sql: string, binds: object) {
    for (const name of this.#longColumns) {
      const [isUsed, isBare] = ["", "(?=( AS \\w+)?(,|\\s+FROM))"].map(
        (after) => sql.match(new RegExp(`\\.${name}\\b${after}`, "gi"))?.length,
      );
      if (isUsed && (isUsed !== isBare || /UNION|DISTINCT|GROUP BY/.test(sql)))
        throw new Error("ORA-00997");
    }
    if (/FROM \w+ AS |;\s*$| AS (comment|user|table|size|level|default|index|column)\b/i.test(sql))
      throw new Error("ORA-00933");
    if (Object.keys(binds).some((name) => !sql.includes(`:${name}`))) throw new Error("NJS-097");
  }

  #addTable(table: DeclaredTable) {
    const { schema: owner = this.owner, name: table_name, view } = table;
    const place = { owner, table_name };
    const object_type = view ? "VIEW" : "TABLE";
    this.insert("all_objects", {
      owner,
      object_name: table_name,
      object_id: ++this.#lastId,
      object_type,
      oracle_maintained: "N",
    });
    if (view) this.insert("all_views", { owner, view_name: table_name, text: view.select });
    else this.insert("all_tables", { ...place, nested: "NO", secondary: "N", dropped: "NO" });
    this.insert("all_tab_comments", { ...place, comments: table.comment });

    for (const [index, column] of [...table.columns.entries()].reverse()) {
      const named = { ...place, column_name: column.name };
      const sequence = column.identity && `"${owner}"."ISEQ$$_${this.#lastId}".nextval`;
      const quote = (word: string) =>
        table.columns.some(({ name }) => name === word) ? `"${word}"` : word;
      const computed = column.computed?.slice(1, -1).toUpperCase().replace(/\w+/g, quote);
      this.insert("all_tab_cols", {
        ...named,
        ...typeRow(column),
        column_id: index + 1,
        internal_column_id: index + 1,
        // The recording shows that a view does not pass on the NOT NULL of an XMLTYPE.
        nullable: isRequired(table, column) && !(view && column.type === "xmltype") ? "N" : "Y",
        data_default: sequence ?? computed ?? (column.default && `${column.default} `),
        user_generated: "YES",
        identity_column: column.identity ? "YES" : "NO",
        hidden_column: "NO",
        virtual_column: computed || column.type === "xmltype" ? "YES" : "NO",
        collation:
          this.version >= 1_202_000_000 && /char/.test(column.type) ? "USING_NLS_COMP" : undefined,
      });
      if (column.type === "xmltype" && !view) {
        this.insert("all_tab_cols", {
          ...place,
          column_name: `SYS_NC0${++this.#lastId}$`,
          data_type: "BLOB",
          nullable: "Y",
          hidden_column: "YES",
          virtual_column: "NO",
          user_generated: "NO",
        });
      }
      this.insert("all_col_comments", { ...named, comments: column.comment });
      if (column.identity)
        this.insert("all_tab_identity_cols", { ...named, generation_type: column.identity });
      if (column.notNull && !view)
        this.#addConstraint(table, {
          kind: "check",
          columns: [column.name],
          sql: `"${column.name}" IS NOT NULL`,
        });
    }
    for (const key of table.keys) {
      if (!key.kind.endsWith("index")) this.#addConstraint(table, key);
      if (key.kind !== "check" && key.kind !== "foreign") this.#addIndex(table, key);
    }
  }

  #addConstraint(
    { schema: owner = this.owner, name: table_name, columns }: DeclaredTable,
    key: DeclaredKey,
  ) {
    const constraint_name = this.#names.get(key) ?? `SYS_C00${++this.#lastId}`;
    const place = { owner, table_name, constraint_name };
    const target = key.target?.keys.find(
      ({ kind, columns }) =>
        (kind === "primary" || kind === "unique") && `${columns}` === `${key.targetColumns}`,
    );
    this.insert("all_constraints", {
      ...place,
      constraint_type: target ? "R" : key.kind[0].toUpperCase(),
      generated: key.name ? "USER NAME" : "GENERATED NAME",
      search_condition: key.sql,
      r_owner: target && (key.target!.schema ?? this.owner),
      r_constraint_name: target && this.#names.get(target),
      delete_rule: target && (key.onDelete ?? "no action").toUpperCase(),
      status: "ENABLED",
      validated: "VALIDATED",
      deferrable: "NOT DEFERRABLE",
      deferred: "IMMEDIATE",
      index_name: target || key.sql ? null : constraint_name,
    });
    // A check is listed with the columns that it reads.
    const words = key.sql?.toUpperCase().match(/\w+/g);
    const read = columns.map(({ name }) => name).filter((name) => words?.includes(name));
    const listed = key.columns.length > 0 ? key.columns : read;
    for (const [index, column_name] of [...listed.entries()].reverse()) {
      this.insert("all_cons_columns", {
        ...place,
        column_name,
        position: key.sql ? null : index + 1,
      });
    }
  }

  #addIndex({ schema: owner = this.owner, name: table_name }: DeclaredTable, key: DeclaredKey) {
    const place = { index_name: this.#names.get(key), table_owner: owner, table_name };
    this.insert("all_indexes", {
      ...place,
      owner,
      index_type: key.descending?.includes(true) ? "FUNCTION-BASED NORMAL" : "NORMAL",
      uniqueness: key.kind === "index" ? "NONUNIQUE" : "UNIQUE",
      generated: key.name ? "N" : "Y",
      status: "VALID",
      join_index: "NO",
    });
    for (const [index, name] of [...key.columns.entries()].reverse()) {
      const part = { ...place, index_owner: owner, column_position: index + 1 };
      if (!key.descending?.[index]) {
        this.insert("all_ind_columns", { ...part, column_name: name, descend: "ASC" });
        continue;
      }
      const column_name = `SYS_NC0${++this.#lastId}$`;
      this.insert("all_ind_columns", { ...part, column_name, descend: "DESC" });
      this.insert("all_ind_expressions", { ...part, column_expression: `"${name}"` });
      this.insert("all_tab_cols", {
        owner,
        table_name,
        column_name,
        data_type: "RAW",
        data_default: `"${name}"`,
        virtual_column: "YES",
        hidden_column: "YES",
        user_generated: "NO",
      });
    }
  }
}
