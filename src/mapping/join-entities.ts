import { camelCase, splitWords } from "../model/naming/words";
import type { Entity, JoinKey, KeyRelation, Model, RowModel } from "../model/types";
import { keyOf } from "../schema/names";
import { compact, groupBy, indexBy } from "../support/collections";

interface End {
  readonly key: JoinKey;
  readonly target: string;
  readonly referencedColumns: readonly string[];
  readonly referencedFields: readonly string[];
}

/**
 * The Model with a class for each join table, which has a relation to each side. An ORM would
 * otherwise make up the table's constraint names, indexes and rules.
 */
export function withJoinEntities(model: Model): Model {
  const sides = model.entities.flatMap(({ className, relations }) =>
    relations.flatMap((relation) => (relation.via === "joinTable" ? { className, relation } : [])),
  );
  const sidesOf = groupBy(sides, ({ relation }) => keyOf(relation.joinTable));
  const joinEntities = model.joinTables.map((row) => {
    const ends = (sidesOf.get(keyOf(row.table)) ?? []).flatMap(({ className, relation }) => {
      const { near, far, columns, fields, type } = relation;
      const both: End[] = [
        { key: near, target: className, referencedColumns: columns, referencedFields: fields },
        { ...relation, key: far },
      ];
      // A shared junction's id column leads to a different table from row to row.
      return type ? both.filter(({ key }) => key.foreignKey) : both;
    });
    const distinct = indexBy(ends, ({ key, target }) => [target, ...key.columns].join("\0"));
    return joinEntity(row, [...distinct.values()]);
  });
  return { ...model, entities: [...model.entities, ...joinEntities] };
}

function joinEntity(row: RowModel, ends: readonly End[]): Entity {
  const fieldOf = indexBy(row.fields, (field) => field.column.name);
  const position = ({ key }: End): number =>
    row.fields.findIndex(({ column }) => column.name === key.columns[0]);
  const plainName = ({ target }: End): string => camelCase(splitWords(target));
  const taken = new Set(["prototype", ...row.fields.map(({ name }) => name)]);

  const relations = ends
    .toSorted((a, b) => position(a) - position(b))
    .map((end): KeyRelation => {
      const { columns, foreignKey } = end.key;
      const fields = columns.map((column) => fieldOf.get(column)?.name ?? column);
      const isPlain = ends.every((other) => other === end || other.target !== end.target);
      let name = isPlain && /^[a-z]\w*$/.test(plainName(end)) ? plainName(end) : `${fields[0]}Ref`;
      while (taken.has(name) || name in Object.prototype) name += "Ref";
      taken.add(name);
      return compact({
        via: "key",
        name,
        kind: "manyToOne",
        target: end.target,
        columns,
        referencedColumns: end.referencedColumns,
        fields,
        referencedFields: end.referencedFields,
        origin: foreignKey ? "foreignKey" : "declared",
        foreignKey,
        required: columns.every((column) => fieldOf.get(column)?.nullable === false),
        reason: "a key of a join table",
      });
    });
  return joinClass(row, relations);
}

export function joinClass(row: RowModel, relations: readonly KeyRelation[] = []): Entity {
  const none = { transients: [], hiddenRelations: [], subclasses: [], identities: [], mixins: [] };
  return { ...row, ...none, relations, decorators: [], abstract: false, reason: "a join table" };
}
