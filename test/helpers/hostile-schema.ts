import fc from "fast-check";
import type { Schema } from "../../src";
import { createDatabase, type Engine } from "./databases";
import { hostileText, pieces } from "./hostile-text";

const seed = Number(process.env.CODEGEN_TEST_SEED ?? 8);
const randomTables = 20;

/** A table in which every name, label, default and comment is hostile. */
export interface HostileTable {
  schema: string;
  name: string;
  comment?: string;
  key: string;
  text: { name: string; default: string; comment?: string };
  choice: { name: string; labels: string[]; default: string; type: string };
  /** Refers to an earlier table. */
  link: { name: string; constraint: string };
  index: string;
  unique: string;
}

/** Cuts a name or label down to what the engine stores. */
function fit(engine: Engine, text: string) {
  if (engine === "sqlite") return text;
  const characters = [...storable(engine, text)];
  while (Buffer.byteLength(characters.join("")) > 44) characters.pop();
  return engine === "mysql" ? characters.join("").replace(/\s$/, "$&_") : characters.join("");
}

/** MySQL's catalog has three bytes for a character. */
const storable = (engine: Engine, text: string) =>
  engine === "mysql" ? text.replace(/[\u{10000}-\u{10ffff}]/gu, "☃") : text;

function namespace(engine: Engine, taken: string[] = []) {
  const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const seen = new Set(taken);
  return (text: string) => {
    let name = fit(engine, text);
    if (seen.has(fold(name))) name += seen.size;
    seen.add(fold(name));
    return name;
  };
}

/** One table for each piece, which has it in every place, and then tables of random mixtures. */
export function hostileTables(engine: Engine): HostileTable[] {
  const random = fc.sample(hostileText, { seed, numRuns: 1000 });
  const next = () => random.pop()!;
  const sources = [
    ...pieces.map((piece) => () => piece),
    ...Array.from({ length: randomTables }, () => next),
  ];
  const [objectName, schemaName] = [namespace(engine), namespace(engine)];
  const defaultSchema = { postgres: "public", mysql: "", sqlite: "main" }[engine];
  // Tables take their names first, so that theirs are the exact pieces.
  const names = sources.map((text) => objectName(text()));
  return sources.map((text, position) => {
    const [column, label] = [namespace(engine), namespace(engine)];
    const comment = () => (engine === "sqlite" ? undefined : storable(engine, text()));
    const labels = [label(text()), label(next())];
    const hasSchema = engine === "postgres" && (position % 2 === seed % 2 || text === next);
    return {
      schema: hasSchema ? schemaName(text()) : defaultSchema,
      name: names[position],
      comment: comment(),
      text: { name: column(text()), default: storable(engine, text()), comment: comment() },
      key: column(text()),
      choice: { name: column(text()), labels, default: labels[0], type: objectName(text()) },
      link: { name: column(text()), constraint: objectName(text()) },
      index: objectName(text()),
      unique: objectName(text()),
    };
  });
}

function quoting(engine: Engine) {
  const mark = engine === "mysql" ? "`" : '"';
  const id = (name: string) => mark + name.replaceAll(mark, mark + mark) + mark;
  const value = (text: string) =>
    `'${(engine === "mysql" ? text.replaceAll("\\", "\\\\") : text).replaceAll("'", "''")}'`;
  const qualified = ({ schema, name }: { schema: string; name: string }) =>
    engine === "postgres" ? `${id(schema)}.${id(name)}` : id(name);
  return { id, value, qualified };
}

/** Each table has one row, of its defaults. */
export function hostileDatabase(engine: Engine, tables: HostileTable[]) {
  const { id, value, qualified } = quoting(engine);
  const statements = tables.flatMap((table, position) => {
    const { key, text, choice, link } = table;
    const name = qualified(table);
    // InnoDB cannot refer to a table that is named like a device.
    const parent = tables.slice(0, position).findLast((other) => other.name !== "con") ?? table;
    const labels = choice.labels.map(value).join(", ");
    const enumName = qualified({ schema: table.schema, name: choice.type });
    const choiceType = {
      postgres: enumName,
      mysql: `enum(${labels})`,
      sqlite: `text CHECK (${id(choice.name)} IN (${labels}))`,
    }[engine];
    const inline = (comment?: string) => (engine === "mysql" ? `COMMENT ${value(comment!)}` : "");
    const onPostgres = (...sql: (() => string)[]) =>
      engine === "postgres" ? sql.map((make) => make()) : [];
    return [
      ...onPostgres(
        () => `CREATE SCHEMA IF NOT EXISTS ${id(table.schema)}`,
        () => `CREATE TYPE ${enumName} AS ENUM (${labels})`,
      ),
      `CREATE TABLE ${name} (
        ${id(key)} integer NOT NULL PRIMARY KEY,
        ${id(text.name)} varchar(1000) NOT NULL DEFAULT ${value(text.default)} ${inline(text.comment)},
        ${id(choice.name)} ${choiceType} NOT NULL DEFAULT ${value(choice.default)},
        ${id(link.name)} integer,
        CONSTRAINT ${id(table.unique)} UNIQUE (${id(link.name)}, ${id(choice.name)}),
        CONSTRAINT ${id(link.constraint)} FOREIGN KEY (${id(link.name)})
          REFERENCES ${qualified(parent)} (${id(parent.key)})
      ) ${inline(table.comment)}`,
      `CREATE INDEX ${id(table.index)} ON ${name} (${id(choice.name)})`,
      ...onPostgres(
        () => `COMMENT ON TABLE ${name} IS ${value(table.comment!)}`,
        () => `COMMENT ON COLUMN ${name}.${id(text.name)} IS ${value(text.comment!)}`,
        () => `COMMENT ON TYPE ${enumName} IS ${value(table.comment!)}`,
      ),
      `INSERT INTO ${name} (${id(key)}) VALUES (1)`,
    ];
  });
  const script = statements.join(";\n");
  return createDatabase(engine, engine === "sqlite" ? `BEGIN; ${script}; COMMIT` : script);
}

/** What a Schema says of the same tables, to compare with `textsOf`. */
export function textsIn(schema: Schema, tables: HostileTable[]) {
  return tables.map(({ schema: schemaName, name }) => {
    const table = schema.tables.find((found) => found.schema === schemaName && found.name === name);
    const [, text, choice] = table?.columns ?? [];
    return {
      name: table?.name,
      columns: table?.columns.map((column) => column.name),
      comments: [table?.comment, text?.comment],
      defaults: [text?.default, choice?.default],
      constraints: [table?.uniques, table?.foreignKeys, table?.indexes].map((keys) =>
        keys?.map((key) => key.name),
      ),
    };
  });
}

export function textsOf(tables: HostileTable[]) {
  return tables.map(({ name, comment, key, text, choice, link, unique, index }) => ({
    name,
    columns: [key, text.name, choice.name, link.name],
    comments: [comment, text.comment],
    defaults: [text, choice].map((column) => ({ kind: "literal", value: column.default })),
    constraints: [[unique], [link.constraint], [index]],
  }));
}
