import { MetadataStorage, Utils, type EntityManager } from "@mikro-orm/core";
import { alignTable, alignViews } from "./align";
import { expectInternals } from "./internals";
import { patchVersion6 } from "./reconcile-6";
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
    if (Utils.getORMVersion().startsWith("6.")) patchVersion6(generator, !patched.has(prototype));
    if (!patched.has(prototype)) patchGenerator(prototype, entities, facts);
    patched.add(prototype);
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
  expectInternals(helper, "loadInformationSchema");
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
    const isKeyless = tablesOf(this, keyless);
    const isGenerated = tablesOf(this, entities);
    for (const table of schema
      .getTables()
      .filter(({ name, schema }) => isGenerated(name, schema))) {
      if (isKeyless(table.name, table.schema)) dropKey(table);
      // MariaDB takes no NULL after such a column, which is nullable without it.
      if (/maria/i.test(this.em.getPlatform().constructor.name))
        for (const column of table.getColumns()) column.nullable &&= !column.generated;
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
    for (const found of fromSchema
      .getTables()
      .filter(({ name, schema }) => isGenerated(name, schema))) {
      const declared = toSchema
        .getTables()
        .find(
          ({ name, schema }) =>
            name === found.name && (!schema || !found.schema || schema === found.schema),
        );
      if (declared) alignTable(found, declared, [fromSchema, toSchema]);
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
