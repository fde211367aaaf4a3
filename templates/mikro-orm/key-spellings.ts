import { Utils } from "@mikro-orm/core";
import { extend, propertiesOf, wrapMethod, type Install } from "./extension";
import { cellsOf, leavesOf } from "./keys";
import type { Entity } from "./orm-model";
import { onCells, onValues } from "./rows";
import { virtualFormulas } from "./virtual-formulas";

interface Spelling {
  /** For each column, SQL that gives the key as the referenced row has it. */
  key: ((table: unknown) => string)[];
  /** The getter of the relation's one column, if that is text. */
  getter?: string;
  column?: string;
}

const spellings = new WeakMap<object, Record<string, [own: unknown, referenced: unknown]>>();

/**
 * For foreign keys that the database finds equal to a key which is spelled otherwise, such as `east`
 * to `EAST`. MikroORM compares keys as text, so each is loaded as its target spells it.
 */
export function lookUpKeys(schema: { meta: object }, keys: Record<string, Spelling>): void {
  const properties = propertiesOf(schema);
  const { prototype } = (schema.meta as { class: { prototype: object } }).class;
  const unseen = { type: "unknown", runtimeType: "any", persist: false, hidden: true };
  for (const [relation, { key, getter, column }] of Object.entries(keys)) {
    for (const [at, formula] of key.entries()) {
      const name = `__key${at}_${relation}`;
      // Some engines cut long names short.
      const fieldName = `__key${Object.keys(properties).length}_${fingerprint(schema)}`;
      properties[name] = { ...unseen, fieldName, formula };
    }
    if (getter === undefined) continue;
    properties[`__own_${relation}`] = { ...unseen, fieldName: column, hydrate: false };
    keepSpelling(prototype, getter, relation);
  }
  extend(schema, lookedUpKeys);
  extend(schema, virtualFormulas);
}

/** Subclasses share a query, and so need names of their own. */
function fingerprint({ meta }: { meta: object }): string {
  const { className } = meta as { className: string };
  return [...className].reduce((sum, at) => (sum * 31 + at.charCodeAt(0)) >>> 0, 0).toString(36);
}

/** The getter still gives what its own column holds, as long as the relation stays. */
function keepSpelling(prototype: object, getter: string, relation: string): void {
  const { get } = Object.getOwnPropertyDescriptor(prototype, getter)!;
  Object.defineProperty(prototype, getter, {
    get(this: Record<string, Entity | undefined>) {
      const [current, known] = [get!.call(this), spellings.get(this)?.[getter]];
      // The target's getter may give a third spelling, where its key is a relation too.
      const key = this[relation]?.__helper?.getPrimaryKey();
      return known && [current, key].includes(known[1]) ? known[0] : current;
    },
  });
  Object.defineProperty(prototype, `__key0_${relation}`, {
    configurable: true,
    set(this: object, pair: [unknown, unknown]) {
      spellings.set(this, { ...spellings.get(this), [getter]: pair });
    },
  });
}

const lookedUpKeys: Install = (orm, has) => {
  // The links of a many-to-many are loaded with a list of fields.
  type Options = { fields?: unknown[] };
  wrapMethod(orm.driver, "find", (find, entity: unknown, where: unknown, options?: Options) => {
    const [meta, fields] = [orm.metaOf(entity), options?.fields];
    if (!fields || !has(meta)) return find(entity, where, options);
    const keys = Object.keys(meta.properties).filter((name) =>
      fields.includes(/^__key\d+_(.*)/.exec(name)?.[1] ?? null),
    );
    return find(entity, where, { ...options, fields: [...fields, ...keys] });
  });
  // What an INSERT returns has been looked up by nothing. A bigint is text there.
  onCells(orm, (row, meta, prefix) => {
    for (const relation of has(meta) ? meta.relations : []) {
      const column = prefix + relation.fieldNames?.[0];
      if (!meta.properties[`__key0_${relation.name}`] || typeof row[column] !== "string") continue;
      const isNumber =
        relation.fieldNames.length === 1 && leavesOf(relation)[0]?.runtimeType === "number";
      if (isNumber && Number.isSafeInteger(Number(row[column]))) row[column] = Number(row[column]);
    }
  });
  onValues(orm, (values, meta) => {
    for (const relation of has(meta) ? meta.relations : []) {
      const { name, fieldNames = [] } = relation;
      const names = fieldNames.map((_, at) => `__key${at}_${name}`);
      if (!meta.properties[names[0] ?? ""]) continue;
      const [key, own] = [names.map((at) => values[at]), values[`__own_${name}`]];
      for (const at of [...names, `__own_${name}`]) delete values[at];
      const held = values[name];
      const isFound = key.every((cell) => cell != null);
      if (isFound && own !== undefined) values[names[0]!] = [own, key[0]];
      if (held == null || Utils.isPlainObject(held)) continue;
      // A key that refers to no row, or that a partial load has not looked up, only gets its target's type.
      const cells = isFound ? key : cellsOf(relation, held, orm.platform);
      if (cells.includes(null)) continue;
      values[name] =
        cells.length > 1
          ? Utils.mapFlatCompositePrimaryKey(cells as never, relation as never)
          : cells[0];
    }
  });
};
