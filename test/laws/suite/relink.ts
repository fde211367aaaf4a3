// The part of Edit that gives a row another parent, from either side of the relation.
import { fits } from "../judge/declared";
import { cellOf, columnOf, type Cells, type Row } from "../judge/judge";
import type { RelationShape, Shape } from "./job";
import { objectFor } from "./match";
import { joinedRows, soundRelations } from "./read";
import type { Trial } from "./trial";
import { distinctPairs, tryWrite, fetch, valueToWrite } from "./write";

export async function relink(trial: Trial, shape: Shape, relation: RelationShape) {
  const target = trial.shapeNamed(relation.target);
  const [table, far] = [trial.tableOf(shape), trial.tableOf(target)];
  const link = (row: Row, parent: Row | undefined) =>
    tryWrite(trial, {
      law: "Edit",
      shape,
      what: `${relation.name} = ${parent === undefined ? "null" : "another"}`,
      cells: keyCells(parent),
      plainly: (judge, cells) => judge.update(table, row, cells),
      async act(unit) {
        const held = await fetch(trial, unit, shape, row, [relation]);
        const other =
          parent === undefined ? { object: null } : await fetch(trial, unit, target, parent);
        if (!held || !other) return false;
        await unit.save(shape, [held], { [relation.name]: other.object });
        return shape.fields.some((at) => trial.isBeyond(shape, at, row)) ? undefined : held.object;
      },
    });
  const keyCells = (parent: Row | undefined): Cells =>
    relation.columns.map((name, at) => [
      name,
      parent === undefined ? null : cellOf(far, parent, relation.referencedColumns[at]),
    ]);
  const isLinked = (row: Row) =>
    relation.columns.every((name) => cellOf(table, row, name) !== null);

  const pairs = distinctPairs(trial, shape);
  const child = pairs.find(({ row }) => isLinked(row)) ?? pairs[0];
  if (!child) return;
  const joined = await trial.within((_, judge) => joinedRows(trial, judge, shape, relation));
  const hasChild = (parent: Row, rows: { row: Row }[]) =>
    rows.some(({ row }) =>
      keyCells(parent).every(([name, cell]) => cellOf(table, row, name) === cell),
    );
  const keyFields = target.fields.filter(({ column }) =>
    relation.referencedColumns.includes(column),
  );
  const parents = trial.loaded
    .get(target)!
    .filter((pair) =>
      keyFields.every((field) => valueToWrite(trial, target, field, pair)?.value != null),
    )
    .filter(({ row }) => !hasChild(row, [child]) && !joined.get(child.row)?.includes(row));
  // One that has no child yet also suits a one-to-one.
  const parent = parents.find(({ row }) => !hasChild(row, pairs)) ?? parents[0];
  const [former] = joined.get(child.row) ?? [];
  if (parent && former !== undefined)
    await move(trial, shape, relation, [child.row, former, parent.row], keyCells(parent.row));
  if (!relation.assigned) return;
  if (parent) await link(child.row, parent.row);
  // Which columns to empty is open where another key shares one.
  const isShared = (name: string) =>
    shape.relations.some((at) => at !== relation && at.holdsKey && at.columns.includes(name));
  const canBeNull = relation.columns.every(
    (name) => columnOf(table, name).isNullable && !isShared(name),
  );
  if (canBeNull && joined.has(child.row) && fits(null, relation.assigned!))
    await link(child.row, undefined);
}

/** Through the parents' collections, where an ORM may take the child for an orphan. */
async function move(
  trial: Trial,
  shape: Shape,
  relation: RelationShape,
  [child, from, to]: Row[],
  cells: Cells,
) {
  const target = trial.shapeNamed(relation.target);
  const collection = soundRelations(trial, target).find(
    (at) =>
      at.isToMany &&
      !at.join &&
      at.target === shape.className &&
      String([at.referencedColumns, at.columns]) ===
        String([relation.columns, relation.referencedColumns]),
  );
  if (!collection || !trial.library.isOrm) return;
  await tryWrite(trial, {
    law: "Edit",
    shape,
    what: `moving to another ${target.className}.${collection.name}`,
    cells,
    plainly: (judge, given) => judge.update(trial.tableOf(shape), child, given),
    async act(unit) {
      const parents = await unit.load(target, [collection], trial.library.ways[0]);
      const [one, other] = [from, to].map((row) => objectFor(trial, target, parents, row));
      const member = one && other && objectFor(trial, shape, [...one[collection.name]], child);
      if (!member) return false;
      await unit.move!(member, one, other, collection.name);
    },
  });
}
