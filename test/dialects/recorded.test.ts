// Compares what is read from reconstructed catalog rows with what real servers told other tools.
import type { Column, Schema, Table } from "../../src/schema/types";
import { recordedFile, recordedSchema, recordings } from "../helpers/recordings";
import { testWithShared } from "../helpers/samples";

const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();
const lower = (names: readonly string[]) => names.map((name) => name.toLowerCase());
const isIn = (key: { columns: readonly string[] } | undefined, column: Column) =>
  key?.columns.includes(column.name) ?? false;
const keysOf = (table: Table) => [
  ...(table.primaryKey ? [table.primaryKey] : []),
  ...table.uniques,
];
const lengthOf = ({ type }: Column) => (type.native.endsWith("(max)") ? -1 : type.length);
const catalogName = ({ type }: Column) => type.name.replace("rowversion", "timestamp");

function defaultOf({ default: given, type }: Column) {
  if (given?.kind !== "literal") return given?.sql;
  return type.kind === "boolean" ? String(Number(given.value === "true")) : given.value;
}

/** Takes off the brackets and quotes that SQL Server puts around a default. */
const unwrapped = (sql?: string) =>
  sql ? sql.slice(1, -1).replace(/^\((.*)\)$|^'(.*)'$/, "$1$2") : undefined;

/** xo lowers names, and leaves out what is false or zero. */
function compareWithXo(schema: Schema, { schemas: [{ tables, views = [] }] }: any) {
  const names = (fields: any[] = []) => fields.map((field) => field.name);
  expect(lower(schema.tables.map((table) => table.name)).sort()).toEqual(
    names([...tables, ...views]).sort(),
  );
  for (const reported of [...tables, ...views]) {
    const table = schema.tables.find(({ name }) => name.toLowerCase() === reported.name)!;
    const columns = table.columns.map((column, index) => {
      const { kind, name, native, precision, scale } = column.type;
      // The catalog has a precision for every type; the Schema only where one is declared.
      const isSized = /char$|^decimal/.test(kind) || name === "number";
      const digits = native === "number(38)" ? undefined : precision;
      const { datatype, is_sequence = false, default: given } = reported.columns[index];
      expect({ name: column.name, type: name, nullable: column.nullable }).toEqual({
        name: column.name,
        type: datatype.type.replace(/\(\d\)/, ""),
        nullable: datatype.nullable ?? false,
      });
      if (isSized)
        expect([native, column.type.length ?? digits, scale || undefined]).toEqual([
          native,
          datatype.prec,
          datatype.scale,
        ]);
      if (schema.dialect === "mssql") expect(defaultOf(column)).toBe(unwrapped(given));
      expect(column.generated === "always").toBe(is_sequence);
      return column.name;
    });
    expect([table.kind, lower(columns)]).toEqual([reported.type, names(reported.columns)]);
    expect(lower(table.primaryKey?.columns ?? [])).toEqual(names(reported.primary_keys));
    const indexes = [
      ...keysOf(table).map((key) => [key.name, true, ...key.columns]),
      ...table.indexes.map((index) => [
        index.name,
        index.unique ?? false,
        ...index.parts.map((part) => part.column),
      ]),
    ];
    expect(lower(sorted(indexes)).sort()).toEqual(
      sorted(
        (reported.indexes ?? []).map((index: any) => [
          index.name,
          index.is_unique ?? false,
          ...names(index.fields),
        ]),
      ),
    );
    expect(
      lower(
        sorted(
          table.foreignKeys.map((key) => [
            key.name,
            key.columns,
            key.references.name,
            key.referencedColumns,
          ]),
        ),
      ).sort(),
    ).toEqual(
      sorted(
        (reported.foreign_keys ?? []).map((key: any) => [
          key.name,
          names(key.column),
          key.ref_table,
          names(key.ref_column),
        ]),
      ),
    );
  }
}

function compareWithKnex(schema: Schema, { columns, foreignKeys }: any) {
  expect(schema.tables.flatMap((table) => table.columns)).toHaveLength(columns.length);
  for (const reported of columns) {
    const table = schema.tables.find(({ name }) => name === reported.table)!;
    const column = table.columns.find(({ name }) => name === reported.name)!;
    const key = table.foreignKeys.find((candidate) => isIn(candidate, column));
    const { type } = column;
    // For Oracle the recording has one constraint for each column, and a primary or foreign key wins.
    const isUnique = keysOf(table).some((own) => own.columns.length === 1 && isIn(own, column));
    expect(reported).toMatchObject({
      data_type:
        schema.dialect === "mssql"
          ? type.name
          : (type.name === "timestamp" ? type.native : type.name).toUpperCase(),
      ...(lengthOf(column) && { max_length: lengthOf(column) }),
      ...(type.name === "number" && {
        numeric_precision: type.precision,
        numeric_scale: type.scale,
      }),
      default_value: defaultOf(column) ?? null,
      is_generated: column.computed !== undefined,
      is_nullable: column.nullable,
      is_unique:
        isUnique && !(schema.dialect === "oracle" && (key ?? isIn(table.primaryKey, column))),
      is_primary_key: isIn(table.primaryKey, column),
      has_auto_increment: column.generated === "always",
      foreign_key_table: key?.references.name ?? null,
      foreign_key_column: key?.referencedColumns[0] ?? null,
    });
    expect(column.comment).toBe(reported.comment ?? undefined);
    expect(column.computed?.sql).toBe(reported.generation_expression?.replace(/^\((.*)\)$/, "$1"));
  }
  const keys = schema.tables.flatMap((table) => table.foreignKeys);
  expect(keys.map((key) => [key.name, key.onDelete, key.onUpdate])).toEqual(
    foreignKeys.map((key: any) => [
      key.constraint_name,
      ...lower([key.on_delete, key.on_update ?? "no action"]),
    ]),
  );
}

function compareWithTbls(schema: Schema, { tables }: any) {
  const nameOf = ({ schema, name }: { schema: string; name: string }) =>
    schema === "dbo" ? name : `${schema}.${name}`;
  // The names that the server made up are starred in the recording.
  const given = (name: string) => (name.endsWith("*") ? undefined : name);
  // These have their comments from the tool's own settings.
  const annotated = ["posts", "post_comments", "administrator.blogs"];
  expect(schema.tables.map(nameOf).sort()).toEqual(tables.map((table: any) => table.name).sort());
  for (const reported of tables) {
    const table = schema.tables.find((candidate) => nameOf(candidate) === reported.name)!;
    const { columns, constraints = [], indexes = [] } = reported;
    expect(table.kind === "view").toBe(reported.type === "VIEW");
    expect(
      table.columns.map((column) => [
        column.name,
        column.type.native,
        column.nullable,
        defaultOf(column),
      ]),
    ).toEqual(
      columns.map((column: any) => [
        column.name,
        column.type,
        column.nullable,
        unwrapped(column.default),
      ]),
    );
    if (!annotated.includes(reported.name)) {
      const comments = (items: any[]) => items.map((item) => item.comment);
      expect(comments([table, ...table.columns])).toEqual(comments([reported, ...columns]));
    }
    const action = (rule: string) => rule.toUpperCase().replace(" ", "_");
    expect(
      sorted([
        ...keysOf(table).map((key) => [
          key.name,
          key === table.primaryKey ? "PRIMARY KEY" : "UNIQUE",
          key.columns,
        ]),
        ...table.checks.map((check) => [check.name, `CHECK(${check.sql})`]),
        ...table.foreignKeys.map((key) => [
          key.name,
          `FOREIGN KEY(${key.columns.join(", ")}) REFERENCES ${nameOf(key.references)}(${key.referencedColumns.join(", ")}) ON UPDATE ${action(key.onUpdate)} ON DELETE ${action(key.onDelete)}`,
        ]),
      ]),
    ).toEqual(
      sorted(
        constraints.map(({ name, type, def, columns }: any) =>
          /CHECK|FOREIGN/.test(type) ? [given(name), def] : [given(name), type, columns],
        ),
      ),
    );
    expect(
      sorted(table.indexes.map((index) => [index.name, index.parts.map((part) => part.column)])),
    ).toEqual(
      sorted(
        indexes
          .filter(({ def }: any) => !def.includes("constraint"))
          .map(({ name, columns }: any) => [name, columns]),
      ),
    );
  }
}

function compareWithSqlBoiler(schema: Schema, { tables }: any) {
  expect(schema.tables.map((table) => table.name).sort()).toEqual(
    tables.map((table: any) => table.name).sort(),
  );
  for (const reported of tables) {
    const table = schema.tables.find(({ name }) => name === reported.name)!;
    const isMarked = (column: any) => column.default === "AUTO_GENERATED";
    expect(
      table.columns.map((column) => ({
        name: column.name,
        type:
          catalogName(column) +
          (lengthOf(column) && column.type.name !== "rowversion" ? `(${lengthOf(column)})` : ""),
        nullable: column.nullable,
        isGenerated: Boolean(column.generated ?? column.computed),
        default: defaultOf(column),
      })),
    ).toEqual(
      reported.columns.map((column: any) => ({
        name: column.name,
        type: column.full_db_type,
        nullable: column.nullable,
        isGenerated: column.auto_generated,
        // A day is given in one form, however it was typed.
        default: isMarked(column)
          ? undefined
          : unwrapped(column.default)?.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"),
      })),
    );
    expect(table.primaryKey?.columns).toEqual(reported.p_key?.columns);
    // The tool leaves out a key of several columns.
    const keys = table.foreignKeys.filter((key) => key.columns.length === 1);
    expect(
      sorted(
        keys.map((key) => [
          key.name,
          ...key.columns,
          key.references.name,
          ...key.referencedColumns,
        ]),
      ),
    ).toEqual(
      sorted(
        (reported.f_keys ?? []).map((key: any) => [
          key.name,
          key.column,
          key.foreign_table,
          key.foreign_column,
        ]),
      ),
    );
  }
}

const comparisons: Record<string, (schema: Schema, reported: any) => void> = {
  xo: compareWithXo,
  "knex-schema-inspector": compareWithKnex,
  tbls: compareWithTbls,
  sqlboiler: compareWithSqlBoiler,
};

testWithShared.each(recordings)("$dialect $name reads as it was recorded", async (recording) => {
  const reported = JSON.parse(recordedFile(recording, "reported.json"));
  comparisons[recording.name.split("/")[0]](await recordedSchema(recording), reported);
});
