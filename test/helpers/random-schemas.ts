// Random schemas that an engine can hold, with hostile text in every name, label, default and comment.
import fc from "fast-check";
import { labelledType } from "../../src/dialects/mysql/types";
import { dialectNamed, factsOf } from "../../src/dialects/registry";
import { arrayOf, enumColumnType, isInteger } from "../../src/schema/column-type";
import { defaultSchemaOf } from "../../src/schema/names";
import { normalizeSchema } from "../../src/schema/normalize";
import type { Column, EnumType, Schema, Table } from "../../src/schema/types";
import type { Engine } from "./databases";

const hostile = fc
  .array(
    fc.constantFrom(
      ...[
        "a",
        "Order",
        "select",
        "é",
        "表",
        " ",
        ".",
        ",",
        "'",
        "''",
        '"',
        "`",
        "[",
        "]",
        "\\",
        "\\'",
      ],
      ...[
        "--",
        "/*",
        "*/",
        ";",
        "$$",
        "$1",
        "?",
        ":x",
        "%",
        "&",
        "(",
        ")",
        "{",
        "\n",
        "\nGO\n",
        "');--",
      ],
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((parts) => parts.join(""));

/** Each type with a literal for it. `text` stands for hostile text. */
const types: Record<Engine, Record<string, string | undefined>> = {
  postgres: {
    ...{ smallint: "-3", integer: "42", bigint: "9007199254740993", "numeric(10,2)": "12.50" },
    ...{ real: "1.5", "double precision": "0.25", boolean: "true", date: "2020-02-29" },
    ...{
      "varchar(60)": "text",
      text: "text",
      "char(3)": "abc",
      "timestamp(3)": "2020-02-29 12:30:00",
    },
    ...{ timestamptz: undefined, time: "12:30:00", jsonb: '{"a": 1}', bytea: undefined },
    ...{ uuid: "123e4567-e89b-12d3-a456-426614174000", inet: undefined, interval: undefined },
  },
  mysql: {
    ...{
      tinyint: "-3",
      int: "42",
      "int unsigned": "7",
      bigint: "9007199254740993",
      year: undefined,
    },
    ...{ "decimal(10,2)": "12.50", double: "0.25", "tinyint(1)": "false", date: "2020-02-29" },
    ...{ "varchar(60)": "text", text: "text", "char(3)": "abc", datetime: "2020-02-29 12:30:00" },
    ...{ "timestamp(3)": undefined, time: "12:30:00", json: undefined, "varbinary(9)": undefined },
    ...{ blob: undefined, "set('a','b')": "a,b" },
  },
  sqlite: {
    ...{ int: "-3", bigint: "9007199254740993", "decimal(10,2)": "12.50", real: "0.25" },
    ...{ boolean: "true", date: "2020-02-29", datetime: "2020-02-29 12:30:00", blob: undefined },
    ...{ "varchar(60)": "text", text: "text", "nchar(3)": "abc", json: '{"a": 1}' },
  },
};

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const action = fc.constantFrom("no action", "restrict", "cascade", "set null");

const plans = (engine: Engine) =>
  fc.array(
    fc.record({
      name: hostile,
      comment: maybe(hostile),
      key: fc.constantFrom("none", "identity", "serial", "natural", "composite"),
      columns: fc.array(
        fc.record({
          name: hostile,
          type: fc.constantFrom(...Object.keys(types[engine]), "enum", "enum", "array"),
          nullable: fc.boolean(),
          text: maybe(hostile),
          labels: fc.array(hostile, { minLength: 1, maxLength: 3 }),
          comment: maybe(hostile),
          extra: fc.constantFrom("none", "unique", "index", "descending", "check"),
        }),
        { minLength: 1, maxLength: 6 },
      ),
      links: fc.array(
        fc.record({
          name: hostile,
          to: fc.nat(),
          onDelete: action,
          onUpdate: action,
          deferred: fc.boolean(),
        }),
        { maxLength: 3 },
      ),
    }),
    { minLength: 1, maxLength: 5 },
  );

type Plan = ReturnType<typeof plans> extends fc.Arbitrary<(infer Item)[]> ? Item : never;

export const randomSchemas = (engine: Engine) => plans(engine).map((all) => build(all, engine));

function build(plans: Plan[], engine: Engine): Schema {
  const schema = defaultSchemaOf(engine);
  const typeOf = (spelling: string) => dialectNamed(engine).parseType(spelling)!;
  const enums: EnumType[] = [];
  let count = 0;
  const distinct = (text: string) => `${text}${count++}`;
  const commentOf = (text?: string) => (engine === "sqlite" ? undefined : text);

  function keyColumns({ key, name }: Plan): Column[] {
    const column = (type: string) => ({
      name: distinct(name),
      type: typeOf(type),
      nullable: false,
    });
    if (key === "none") return [];
    if (key === "natural") return [column("varchar(20)")];
    if (key === "composite") return [column("bigint"), column("varchar(20)")];
    return [{ ...column("integer"), generated: engine === "mysql" ? "identity" : key }];
  }

  function toColumn(plan: Plan["columns"][number]): Column {
    const { nullable, text } = plan;
    const base = { name: distinct(plan.name), nullable, comment: commentOf(plan.comment) };
    const literal = (value?: string | string[]) =>
      text && value !== undefined ? ({ kind: "literal", value } as const) : undefined;
    if (plan.type === "enum" && engine !== "sqlite") {
      const values = plan.labels.map(distinct);
      if (engine === "postgres") enums.push({ schema, name: distinct(plan.name), values });
      const type =
        engine === "mysql" ? labelledType("enum", values) : enumColumnType(enums.at(-1)!);
      return { ...base, type, default: literal(values[0]) };
    }
    if (plan.type === "array" && engine === "postgres") {
      return { ...base, type: arrayOf(typeOf("text"), 1), default: literal(plan.labels) };
    }
    const spelling = plan.type in types[engine] ? plan.type : "varchar(60)";
    const value = types[engine][spelling];
    return { ...base, type: typeOf(spelling), default: literal(value === "text" ? text : value) };
  }

  const heads = plans.map((plan) => ({ name: distinct(plan.name), key: keyColumns(plan) }));
  const parents = heads.filter(({ key }) => key.length > 0);
  const namesOf = (columns: Column[]) => columns.map(({ name }) => name);

  const tables = plans.map((plan, position): Table => {
    const { name, key } = heads[position];
    const columns = plan.columns.map(toColumn);
    const having = (...extras: string[]) =>
      columns.filter(
        ({ type }, at) =>
          extras.includes(plan.columns[at].extra) &&
          (isInteger(type.kind) || type.kind === "varchar"),
      );
    const links = (parents.length > 0 ? plan.links : []).map((link) => {
      const parent = parents[link.to % parents.length];
      const own = parent.key.map(({ type }) => ({
        name: distinct(link.name),
        type,
        nullable: true,
      }));
      return { ...link, parent, own };
    });
    const { quoteName, quoteText } = factsOf(engine);
    return {
      schema,
      name,
      kind: "table",
      comment: commentOf(plan.comment),
      columns: [...key, ...columns, ...links.flatMap((link) => link.own)],
      primaryKey:
        key.length > 0
          ? { name: engine === "mysql" ? undefined : distinct(plan.name), columns: namesOf(key) }
          : undefined,
      uniques: having("unique").map((at) => ({ name: distinct(plan.name), columns: [at.name] })),
      indexes: [...having("index"), ...having("descending")].map((at) => ({
        name: distinct(plan.name),
        parts: [{ column: at.name, descending: having("descending").includes(at) || undefined }],
      })),
      checks: having("check").map(({ name, type }) => ({
        name: distinct(plan.name),
        sql: `${quoteName(name)} <> ${type.kind === "varchar" ? quoteText(name) : 2000}`,
      })),
      foreignKeys: links.map(({ name, parent, own, onDelete, onUpdate, deferred }) => ({
        name: distinct(name),
        columns: namesOf(own),
        references: { schema, name: parent.name },
        referencedColumns: namesOf(parent.key),
        onDelete,
        onUpdate,
        deferrable: deferred && engine !== "mysql" ? "deferred" : undefined,
      })),
    };
  });
  return normalizeSchema({ dialect: engine, tables, enums, domains: [], mixins: [] });
}
