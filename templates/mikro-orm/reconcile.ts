import { MetadataStorage, type EntityManager } from "@mikro-orm/core";
import { alignTable, alignViews } from "./align";
import { expectInternals } from "./internals";
import { patchNumbered } from "./mysql-numbering";
import { patchChecks, patchDots, patchExecution } from "./statements";
import { plain } from "./same-sql";
import type { Generator, Listed, Reader, Schema, Table } from "./schema-model";

export interface Facts {
  /** The entities whose table has no primary key. MikroORM needs one, and must not create it. */
  keyless?: object[];
  /** Statements that complete the creation of the tables. */
  afterCreating?: string[];
}

/**
 * MikroORM compares a table with its entity by their spelling, and misreads some, so it would
 * propose to change what is right already. This has it compare the tables of these entities by
 * their meaning. A real change is still proposed, and other entities are treated as before.
 */
export function reconcile(entities: object[], read: Reader, facts: Facts = {}): void {
  const storage = MetadataStorage.prototype;
  expectInternals(storage, "decorate");
  const { decorate } = storage;
  const patched = new WeakSet<object>();
  // The first moment at which the driver is known, and with it the class of the schema generator.
  storage.decorate = function (this: MetadataStorage, em: EntityManager) {
    decorate.call(this, em);
    if (![...this].some((meta) => entities.includes(meta.class))) return;
    const generator = em
      .getPlatform()
      .getSchemaGenerator(em.getDriver(), em) as unknown as Generator;
    const prototype = Object.getPrototypeOf(generator) as Generator;
    expectInternals(
      generator,
      "helper",
      "getOrderedMetadata",
      "getTargetSchema",
      "prepareSchemaForComparison",
    );
    patchReading(generator, read, tablesOf(generator, entities));
    patchChecks(generator);
    patchNumbered(generator);
    if (patched.has(prototype)) return;
    patched.add(prototype);
    patchGenerator(prototype, entities, facts);
    patchExecution(prototype);
    patchDots(prototype);
  };
}

type IsAmong = (name: string, schema?: string | null) => boolean;

function tablesOf(generator: Generator, entities: object[] = []): IsAmong {
  let own: ReturnType<Generator["getOrderedMetadata"]> | undefined;
  return (name, schema) =>
    (own ??= generator.getOrderedMetadata().filter((meta) => entities.includes(meta.class))).some(
      (meta) => meta.tableName === name && (!meta.schema || !schema || meta.schema === schema),
    );
}

function patchReading({ helper }: Generator, read: Reader, isGenerated: IsAmong): void {
  type Connection = {
    execute<Row>(sql: string, values: [], mode: "all", context: unknown): Promise<Row[]>;
  };
  type Load = (
    schema: Schema,
    connection: Connection,
    tables: Listed[],
    ...rest: unknown[]
  ) => Promise<void>;
  expectInternals(helper, "loadInformationSchema", "getListTablesSQL");
  // On PostgreSQL it fails for a table with a quote in its name.
  const list = (helper["getListTablesSQL"] as (...args: unknown[]) => string).bind(helper);
  helper["getListTablesSQL"] = (...args: unknown[]) =>
    list(...args).replace(
      /'"' \|\| table_schema .*? '"'(?=\))/,
      "format('%I.%I', table_schema, table_name)",
    );
  const load = (helper["loadInformationSchema"] as Load).bind(helper);
  helper["loadInformationSchema"] = ((schema, connection, listed, ...rest) =>
    read({
      schema,
      listed,
      isGenerated,
      helper,
      query: (sql) => connection.execute(sql, [], "all", rest[1]),
      load: (tables) => load(schema, connection, tables, ...rest),
    })) satisfies Load;
}

function patchGenerator(
  prototype: Generator,
  entities: object[],
  { keyless, afterCreating = [] }: Facts,
): void {
  const { getTargetSchema, getCreateSchemaSQL, prepareSchemaForComparison } = prototype;
  prototype.getTargetSchema = function (...args) {
    const schema = getTargetSchema.apply(this, args);
    const platform = this.em.getPlatform().constructor.name;
    const isKeyless = tablesOf(this, keyless);
    const isGenerated = tablesOf(this, entities);
    for (const table of schema
      .getTables()
      .filter(({ name, schema }) => isGenerated(name, schema))) {
      if (isKeyless(table.name, table.schema)) dropKey(table);
      // Version 6 would write the labels unescaped, and without their collation. The type has both.
      for (const column of table
        .getColumns()
        .filter(({ type }) => /^enum\(.*(''|\\| collate )/s.test(type)))
        Object.assign(column, { enumItems: undefined });
      // Version 6 takes a numbered column for the whole key, and so would create none.
      const key = table.getIndexes().find(({ primary }) => primary)?.columnNames ?? [];
      if (/postgres|mysql|maria/i.test(platform) && key.length > 1)
        for (const column of table.getColumns()) column.primary &&= !column.autoincrement;
      // It would declare a computed key twice.
      for (const column of /postgres/i.test(platform) ? table.getColumns() : [])
        column.primary &&= !/ stored$/.test(column.generated ?? "");
      for (const column of table.getColumns().filter(({ nullable }) => nullable)) {
        // MariaDB takes no NULL after a generated column, and PostgreSQL none after a serial.
        if (/maria/i.test(platform) && column.generated) column.nullable = false;
        if (/postgres/i.test(platform) && column.autoincrement)
          Object.assign(column, {
            autoincrement: false,
            type: column.type.replace("serial", "int"),
          });
      }
    }
    return schema;
  };
  prototype.getCreateSchemaSQL = async function (...args) {
    const sql = await getCreateSchemaSQL.apply(this, args);
    const isOurs = this.getOrderedMetadata().some((meta) => entities.includes(meta.class));
    return isOurs ? sql + afterCreating.map((statement) => `${statement};\n`).join("") : sql;
  };
  prototype.prepareSchemaForComparison = async function (options) {
    const schemas = await prepareSchemaForComparison.call(this, options);
    const { fromSchema, toSchema } = schemas;
    // A migration's snapshot is of earlier entities, and is spelled as they are.
    if (options.fromSchema) return schemas;
    const isGenerated = tablesOf(this, entities);
    const known = new Set(
      [...fromSchema.getTables(), ...toSchema.getTables()].map(({ name }) => plain(name)),
    );
    for (const found of fromSchema
      .getTables()
      .filter(({ name, schema }) => isGenerated(name, schema))) {
      const declared = toSchema
        .getTables()
        .find(
          ({ name, schema }) =>
            name === found.name && (!schema || !found.schema || schema === found.schema),
        );
      // MikroORM takes a column such as `valueOf` for an enum, whose labels it finds on every object.
      for (const column of found.getColumns().filter(({ name }) => name in Object.prototype))
        Object.assign(column, {
          enumItems: [],
          mappedType: this.em.getPlatform().getMappedType(column.type),
        });
      if (!declared) continue;
      alignTable(found, declared, known);
      // Nor can it compare a key to a table of such a name.
      for (const [name, key] of Object.entries(found.getForeignKeys()))
        if (key.referencedTableName in Object.prototype)
          for (const table of [found, declared]) delete table.getForeignKeys()[name];
    }
    alignViews(fromSchema, toSchema);
    return schemas;
  };
}

function dropKey(table: Table & { setIndexes?(indexes: object[]): void }): void {
  const indexes = table.getIndexes().filter(({ primary }) => !primary);
  for (const column of table.getColumns()) column.primary = false;
  if (table.setIndexes) table.setIndexes(indexes);
  else Object.assign(table, { indexes });
}
