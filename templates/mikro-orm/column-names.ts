import { raw } from "@mikro-orm/core";
import { addHook, extend, propertiesOf, wrapMethod, type Install } from "./extension";
import { expectInternals } from "./internals";
import type { Meta, Orm, Values } from "./orm-model";
import { passOnKey } from "./persister";
import { onCells, onUpdatedRows } from "./rows";
import { isMikroOrm6 } from "./version";

const oddNames = new Set<string>();

/**
 * For columns whose names MikroORM takes for something else: a path, a parameter, another property
 * or a member of every object. Also for those that are too long for a join's alias. It works with a
 * plain stand-in, and only the SQL has the real name.
 */
export function disguiseColumns(schema: { meta: object }, columns: string[]): void {
  Object.assign(Object.values(propertiesOf(schema))[0]!, { oddColumns: columns });
  for (const column of columns) oddNames.add(column);
  extend(schema, disguisedColumns);
}

const standInFor = (column: string): string => `__column${[...oddNames].indexOf(column)}__`;
const columnFor = (name: string): string =>
  name.replace(/^__column(\d+)__$/, (_, at: string) => [...oddNames][Number(at)]!);

const disguisedColumns: Install = (orm, has) => {
  const odd = new Map<Meta | undefined, string[]>();
  const columnsOf = (meta: Meta | undefined): string[] => {
    const own = odd.get(meta) ?? meta?.props.flatMap((at) => Reflect.get(at, "oddColumns") ?? []);
    odd.set(meta, own ?? []);
    return own ?? [];
  };
  const disguise = (): void =>
    rename(orm, (meta, name) => (columnsOf(meta).includes(name) ? standInFor(name) : name));

  onCells(orm, (row, meta, prefix) => {
    for (const column of prefix === "" && has(meta) ? columnsOf(meta) : []) {
      if (!Object.getOwnPropertyDescriptor(row, column)) continue;
      row[standInFor(column)] = row[column];
      delete row[column];
    }
  });
  // An update of several rows tells by their keys what it has returned for each.
  onUpdatedRows(orm, (row, meta) => {
    for (const column of columnsOf(meta))
      if (Object.getOwnPropertyDescriptor(row, column)) row[standInFor(column)] = row[column];
  });
  wrapMethod(orm.platform, "formatQuery", (format: (...args: unknown[]) => string, ...args) =>
    reveal(format(...args), orm),
  );
  // No driver can give a cell of this name, so it must not be selected by `*`.
  type Build = (meta: Meta, ...rest: unknown[]) => unknown[];
  wrapMethod(orm.driver, "buildFields", (build: Build, meta: Meta, ...rest: unknown[]) => {
    const fields = build(meta, ...rest);
    return columnsOf(meta).includes("__proto__") ? withAlias(fields, meta, rest[3], orm) : fields;
  });
  keepFromSchema(orm, disguise);
  return (meta) => {
    meta.standIns = new Map(columnsOf(meta).map((column) => [column, standInFor(column)]));
    for (const property of meta.props) {
      const [column = ""] = property.fieldNames ?? [];
      if (columnsOf(meta).includes(columnFor(column))) property.column = columnFor(column);
    }
    // It would look for the stand-in in what the INSERT has returned.
    if (meta.getPrimaryProps().some(({ column }) => column !== undefined))
      addHook(meta, ["afterCreate"], ({ entity }) => passOnKey(entity, orm));
    if (isMikroOrm6 && columnsOf(meta).includes("__proto__")) selectStandIn(meta, orm);
    disguise();
  };
};
// The other helpers must find the names that MikroORM will use.
disguisedColumns.isFirst = true;

function rename({ em }: Orm, spell: (owner: Meta | undefined, column: string) => string): void {
  for (const meta of em.getMetadata() as unknown as Iterable<Meta>) {
    for (const property of meta.props as unknown as (Values & Meta["props"][number])[]) {
      const { kind, targetMeta, mappedBy, foreignKey, pivotEntity } = property;
      const pivot = pivotEntity && (em.getMetadata().find(pivotEntity as never) as unknown as Meta);
      const holder = kind === "m:n" ? (pivot as Meta) : mappedBy ? targetMeta : meta;
      const owners = {
        fieldNames: holder,
        joinColumns: holder,
        inverseJoinColumns: holder,
        ownColumns: holder,
      };
      const referenced = kind === "m:n" ? meta : targetMeta;
      for (const [key, owner] of Object.entries({ ...owners, referencedColumnNames: referenced })) {
        const names = property[key] as string[] | undefined;
        if (names) property[key] = names.map((name) => spell(owner, name));
      }
      // The far side of a one-to-one has made-up names, which are compiled too.
      if (kind === "1:1" && mappedBy)
        property.fieldNames = property.fieldNames.map((name) => name.replace(/['\\\n\r]/g, "_"));
      if (foreignKey)
        property.foreignKey = foreignKey.map(([own, other]) => [
          spell(meta, own),
          spell(targetMeta, other),
        ]);
    }
  }
}

function quoted(name: string, { platform }: Orm): string {
  const [open, , close] = platform.quoteIdentifier("x");
  return open + name.split(close!).join(close! + close) + close;
}

function reveal(sql: string, orm: Orm): string {
  const returning = sql.lastIndexOf(" returning ");
  return sql.replace(
    /( as )?["`[](__column\d+__)["`\]]/g,
    (found, alias: string | undefined, name: string, at: number) => {
      const real = (alias ?? "") + quoted(columnFor(name), orm);
      if (columnFor(name) !== "__proto__") return real;
      return alias ? found : returning >= 0 && at > returning ? `${real} as ${found}` : real;
    },
  );
}

function withAlias(fields: unknown[], meta: Meta, alias: unknown, orm: Orm): unknown[] {
  const standIn = standInFor("__proto__");
  const stored = meta.props.filter((at) =>
    orm.platform.shouldHaveColumn(at as never, [], [], false),
  );
  const names = fields.flatMap((field) =>
    field === "*" ? stored.map(({ name }) => name) : [field],
  );
  return [...new Set(names)].flatMap((field) => {
    const property = typeof field === "string" ? meta.properties[field] : undefined;
    if (
      !property?.fieldNames?.includes(standIn) ||
      property.customType?.convertToJSValueSQL?.("", orm.platform)
    )
      return [field];
    return property.fieldNames.map((name) =>
      raw(`${quoted(String(alias), orm)}.${quoted(name, orm)} as ${quoted(name, orm)}`),
    );
  });
}

/** Version 6 selects `*` from a virtual entity, whatever fields it is asked for. */
function selectStandIn(meta: Meta & { expression?: unknown }, orm: Orm): void {
  if (typeof meta.expression !== "string") return;
  const column = `${quoted("__proto__", orm)} as ${quoted(standInFor("__proto__"), orm)}`;
  // MySQL's driver refuses a result that has the real name, too.
  const others = meta.props
    .filter((at) => at.kind === "scalar" && !at.name.startsWith("__"))
    .map(({ fieldNames: [name = ""] }) => columnFor(name))
    .flatMap((name) => (name === "__proto__" ? [] : quoted(name, orm)));
  const forFormulas = `${quoted("__proto__", orm)} as __proto_cell`;
  const rest = /mysql/i.test(orm.platform.constructor.name)
    ? [...others, forFormulas]
    : ["whole.*"];
  meta.expression = `select ${[...rest, column].join(", ")} from (${meta.expression}) whole`;
}

const disguises = new WeakMap<object, [Orm, () => void]>();
const generators = new WeakSet<object>();

/** The schema generator must see the real names. Migrations make their own, so this patches its class. */
function keepFromSchema(orm: Orm, disguise: () => void): void {
  disguises.set(orm.platform, [orm, disguise]);
  const prototype = Object.getPrototypeOf(
    orm.platform.getSchemaGenerator(orm.config.getDriver(), orm.em),
  );
  if (generators.has(prototype)) return;
  generators.add(prototype);
  expectInternals(prototype, "getTargetSchema");
  const { getTargetSchema } = prototype;
  prototype.getTargetSchema = function (this: { platform: object }, ...args: unknown[]): unknown {
    const [own, again] = disguises.get(this.platform) ?? [];
    if (own) rename(own, (_, name) => columnFor(name));
    try {
      return getTargetSchema.apply(this, args);
    } finally {
      again?.();
    }
  };
}
