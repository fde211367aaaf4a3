import { Changes } from "./changes";
import {
  fieldOf,
  mappingOf,
  mappingOfClass,
  targetsOf,
  type Entity,
  type EntityClass,
  type Field,
  type Mapping,
  type Relation,
} from "./mapping";
import { connect } from "./relations";
import { cellOf, fieldText, readRow, readValue, writeValue } from "./rows";
import { get, membersOf, slotOf } from "./state";
import { familyOf } from "./subclasses";
import { keyText, validated } from "./values";

type Rows = Readonly<Record<string, readonly unknown[] | undefined>>;

/** Finds entities by class and key. Each index is built once, which keeps linking linear. */
class Finder {
  private readonly byClass = new Map<string | undefined, object[]>();
  private readonly indexes = new Map<string, Map<string | undefined, object>>();

  constructor(entities: readonly object[]) {
    for (const entity of entities) {
      for (const { definition } of mappingOf(entity).lineage) {
        if (!this.byClass.get(definition.name)?.push(entity))
          this.byClass.set(definition.name, [entity]);
      }
    }
  }

  sample(className: string | undefined): object | undefined {
    return this.byClass.get(className)?.[0];
  }

  /** By the exact key, or else by one that the database takes as equal. */
  find(
    className: string | undefined,
    fields: readonly string[],
    keyOf: (keys?: Field[]) => string | undefined,
  ): object | undefined {
    const sample = this.sample(className);
    const keys = sample ? fields.map((name) => fieldOf(mappingOf(sample), name)) : [];
    const lookUp = (loosely?: Field[]): object | undefined => {
      const key = keyOf(loosely);
      if (key === undefined) return undefined;
      const name = `${className} ${fields.join()} ${!loosely}`;
      let index = this.indexes.get(name);
      if (!index) {
        index = new Map();
        for (const entity of this.byClass.get(className) ?? []) {
          const own = keyIn(entity, fields, loosely);
          const twin = own !== undefined && index.get(own);
          if (twin) expectWholeKey(entity, twin, keys);
          index.set(own, entity);
        }
        this.indexes.set(name, index);
      }
      return index.get(key);
    };
    return lookUp() ?? lookUp(keys);
  }
}

/** One row may be given twice, but two rows share a key only if the driver has cut it short. */
function expectWholeKey(entity: object, twin: object, keys: readonly Field[]): void {
  const isRounded = ({ name, type }: Field): boolean => {
    const value = get(entity, name);
    // SQLite's decimal is the text of a number.
    const isNumber = typeof value === "number" || type === "decimal";
    return isNumber && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
  };
  const cut = keys.find((key) => key.type === "timestamp" || isRounded(key));
  if (!cut) return;
  const differs = (field: Field): boolean => fieldText(entity, field) !== fieldText(twin, field);
  if ([...mappingOf(entity).fields.values()].some((field) => field.column && differs(field))) {
    const cause = isRounded(cut)
      ? "rounded to one number. Have the driver give it as a bigint"
      : "equal to the millisecond. Have the driver give it as text";
    throw new TypeError(
      `Cannot link by the column ${cut.table}.${cut.column}: two rows have it ${cause}.`,
    );
  }
}

export function keyIn(
  entity: object,
  names: readonly string[],
  keys?: readonly Field[],
  mapping = mappingOf(entity),
): string | undefined {
  if (names.some((name) => get(entity, name) == null)) return undefined;
  return JSON.stringify(
    names.map((name, index) => keyText(fieldOf(mapping, name), get(entity, name), keys?.[index])),
  );
}

/**
 * Links entities by their keys, in linear time. `joinRows` has the rows of join tables, by table.
 * A relation counts as loaded if any entity of its target, or its join table, is given.
 */
export function link(entities: Iterable<Entity>, joinRows: Rows = {}): void {
  linkAll([...entities], joinRows, []);
}

function linkAll(entities: readonly object[], joinRows: Rows, loaded: readonly Mapping[]): void {
  const finder = new Finder(entities);
  const loadedNames = new Set<unknown>(loaded.map(({ definition }) => definition.name));
  const joins = new Set<Relation>();
  Changes.of((changes) => {
    for (const entity of entities) {
      for (const relation of mappingOf(entity).relations.values()) {
        const { fields, typeField, join, target } = relation;
        if (fields) {
          const type = typeField === undefined ? undefined : get(entity, typeField);
          const end = targetsOf(relation).find((candidate) => candidate.type === type);
          const parent =
            end &&
            finder.find(end.target, end.references ?? [], (keys) => keyIn(entity, fields, keys));
          // The key stays as it was read, also where its parent spells it otherwise.
          if (parent) connect(entity, relation, parent, changes, true);
        } else if (
          join
            ? Array.isArray(joinRows[join.table])
            : finder.sample(target) || loadedNames.has(target)
        ) {
          slotOf(entity, relation);
          if (join) joins.add(relation);
        }
      }
    }
    for (const relation of joins) linkJoinRows(relation, joinRows, finder, changes);
  });
}

function linkJoinRows(relation: Relation, joinRows: Rows, finder: Finder, changes: Changes): void {
  const { table = "", near = {}, far = {}, type } = relation.join ?? {};
  const end = (
    className: string | undefined,
    columns: Record<string, string>,
    row: object,
  ): object | undefined => {
    const sample = finder.sample(className);
    if (!sample) return undefined;
    const mapping = mappingOf(sample);
    const values = Object.entries(columns).map(([column, name]) => {
      const field = { ...fieldOf(mapping, name), table, column, nullable: true } as const;
      const raw = cellOf(row, column);
      if (raw === undefined) throw new Error(`A row of ${table} lacks the column ${column}.`);
      return [name, validated(mapping, field, readValue(field, raw))] as const;
    });
    const names = Object.values(columns);
    return finder.find(className, names, (keys) =>
      keyIn(Object.fromEntries(values), names, keys, mapping),
    );
  };
  for (const row of joinRows[table] as readonly object[]) {
    if (type && String(get(row, type[0])) !== type[1]) continue;
    const [from, to] = [
      end(relation.owner.definition.name, near, row),
      end(relation.target, far, row),
    ];
    if (from && to) connect(from, relation, to, changes);
  }
}

type Linked<Classes, Given> = {
  [Table in keyof Given & keyof Classes]: Classes[Table] extends { fromRow(row: unknown): infer T }
    ? T[]
    : never;
};

/** Makes `linkRows`, which turns rows by table into one linked graph of entities by table. */
export function rowLinker<
  Classes extends Record<string, EntityClass>,
  JoinTable extends string = never,
>(
  classes: Classes,
  joinTables: readonly JoinTable[] = [],
): <Given extends { [Table in keyof Classes | JoinTable]?: readonly unknown[] }>(
  rows: Given,
) => Linked<Classes, Given> {
  const byTable = new Map(Object.entries(classes));
  return (rows) => {
    const tables = Object.entries(rows as Rows).flatMap(([table, list]) => {
      const type = byTable.get(table);
      if (!type && !joinTables.includes(table as JoinTable))
        throw new TypeError(`There is no table ${table}.`);
      return type && list ? [{ table, type, entities: list.map((row) => readRow(type, row)) }] : [];
    });
    const loaded = tables.flatMap(({ type }) => familyOf(type).map(mappingOfClass));
    linkAll(
      tables.flatMap(({ entities }) => entities),
      rows as Rows,
      loaded,
    );
    return Object.fromEntries(tables.map(({ table, entities }) => [table, entities])) as never;
  };
}

/** The join table's rows for one many-to-many of an entity, to insert or compare. */
export function joinRowsOf<T extends Entity>(
  entity: T,
  name: keyof T & string,
): Record<string, unknown>[] {
  const relation = mappingOf(entity).relations.get(name);
  if (!relation?.join)
    throw new TypeError(`${mappingOf(entity).definition.name}.${name} has no join table.`);
  const { near, far, type } = relation.join;
  const key = (end: object, columns: Record<string, string>): [string, unknown][] =>
    Object.entries(columns).map(([column, field]) => [
      column,
      writeValue(end, fieldOf(mappingOf(end), field)),
    ]);
  return membersOf(entity, relation).map((member) =>
    Object.fromEntries([...key(entity, near), ...key(member, far), ...(type ? [type] : [])]),
  );
}
