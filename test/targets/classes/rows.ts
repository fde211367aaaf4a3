import ts from "typescript";
import type { Model } from "../../../src";
import type { TestDatabase } from "../../helpers/databases";
import type { Project } from "../../helpers/project";

/** Script text that defines `query(sql)` on the database in `input`, with the driver's defaults. */
export const connect = `
  let query;
  if (input.engine === "sqlite") {
    const db = new (require("better-sqlite3"))(input.url);
    query = async (sql, values = []) => { const s = db.prepare(sql); return s.reader ? s.all(values) : s.run(values); };
  } else if (input.engine === "mysql") {
    const db = await require("mysql2/promise").createConnection(input.url);
    query = async (sql, values) => (await db.query(sql, values))[0];
  } else {
    const db = new (require("pg").Client)(input.url);
    await db.connect();
    query = async (sql, values) => (await db.query(sql, values)).rows;
  }`;

/** The members of a generated class or interface, with their types as the file spells them. An optional one ends in `?`. */
export function declaredMembers(code: string, name: string): Record<string, string> {
  const file = ts.createSourceFile("entity.ts", code, ts.ScriptTarget.Latest, true);
  const declaration: any = file.statements.find((statement: any) => statement.name?.text === name);
  const properties = (declaration.members ?? []).filter(
    (member) => member.type && !member.parameters,
  );
  return Object.fromEntries(
    properties.map((member) => [
      member.name.text + (member.questionToken ? "?" : ""),
      member.type.getText(),
    ]),
  );
}

// Tests a value against a type's text, so that the check is of what the generated file declares.
const hasType = `
  const members = (type) => type.match(/(?:"(?:[^"\\\\]|\\\\.)*"|\\((?:"(?:[^"\\\\]|\\\\.)*"|[^)])*\\)|[^|])+/g).map((part) => part.trim());
  function hasType(value, type) {
    return members(type).some((member) => {
      if (member.endsWith("[]")) {
        const element = member.slice(0, -2).replace(/^\\((.*)\\)$/, "$1");
        return Array.isArray(value) && value.every((item) => hasType(item, element));
      }
      if (Object.hasOwn(input.enums, member)) return input.enums[member].includes(value);
      if (/^["\\d-]|^null$/.test(member)) return JSON.parse(member) === value;
      if (member === "Date" || member === "Uint8Array") return value instanceof globalThis[member];
      if (member.startsWith("{")) return member.match(/\\w+(?=:)/g).every((key) => typeof value?.[key] === "number");
      if (member === "JsonValue") return JSON.stringify(value) !== undefined;
      return member === "unknown" || (value !== null && typeof value === member);
    });
  }`;

/** Passes every row through `fromRow`, `toRow` and JSON, checking each value. Gives the row count. */
export function checkRows(
  project: Project,
  database: TestDatabase,
  model: Model,
  out = "generated",
) {
  const quote = (name) => (database.engine === "mysql" ? `\`${name}\`` : `"${name}"`);

  const entities = model.entities.map(({ className, module, table, fields }) => {
    const code = project.read(`${out}/${module}.ts`);
    const types = (suffix) => Object.entries(declaredMembers(code, className + suffix));
    const names = fields.map((field) => field.name);
    return {
      className,
      sql: `SELECT * FROM ${table.schema && `${quote(table.schema)}.`}${quote(table.name)}`,
      fields: types("").filter(([name]) => names.includes(name)),
      json: types("Json").filter(([name]) => names.includes(name)),
      row: types("Row"),
    };
  });
  const enums = Object.fromEntries(model.enums.map((type) => [type.typeName, type.values]));
  return project.run(
    `${connect}${hasType}
    const generated = await load("${out}/index.js");
    const check = (label, object, types) => {
      for (const [key, type] of types) assert(hasType(object[key], type), label + "." + key + " is no " + type + ": " + object[key]);
    };
    let count = 0;
    for (const { className, sql, fields, json, row: rowTypes } of input.entities) {
      for (const row of await query(sql)) {
        const entity = generated[className].fromRow(row);
        check(className, entity, fields);
        assert.deepEqual(entity.toRow(), { ...row });

        const parsed = JSON.parse(JSON.stringify(entity));
        check(className + "Json", parsed, json);
        // The copy has never seen the driver's row, so its row is converted from the fields alone.
        const copy = generated[className].fromJSON(parsed);
        check(className, copy, fields);
        for (const each of [entity, copy]) check(className + "Row", each.toRow(), rowTypes);
        assert.deepEqual(generated[className].fromRow(copy.toRow()).toJSON(), entity.toJSON());
        count++;
      }
    }
    return count;`,
    { ...database, entities, enums },
    { TZ: "America/Sao_Paulo" },
  );
}
