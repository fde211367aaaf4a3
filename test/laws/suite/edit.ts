// Edit: changing one field, or one to-one, changes exactly those cells of exactly that row.
import { fits, isJson, longNumbersIn } from "../judge/declared";
import { cellOf, columnOf, type Cells, type Row } from "../judge/judge";
import type { FieldShape, RelationShape, Shape } from "./job";
import { joinedRows, soundRelations } from "./read";
import { shown, type Trial } from "./trial";
import { fetch, tryWrite, valueToWrite, type Write } from "./write";

export async function edit(trial: Trial, shape: Shape) {
  const identity = identityOf(trial, shape);
  for (const [at, field] of shape.fields.entries()) {
    if (!field.assigned || identity.includes(field.column)) continue;
    await copyFromAnotherRow(trial, shape, field, at);
    if (isJson(field.type) && trial.library.isOrm) await addToDocument(trial, shape, field);
    if (fits(null, field.assigned)) await assignNull(trial, shape, field);
  }
  for (const relation of soundRelations(trial, shape)) {
    const isFree = !relation.columns.some((column) => identity.includes(column));
    if (relation.holdsKey && relation.assigned && isFree) await relink(trial, shape, relation);
  }
}

/** A key says which row an object is, so changing it is no edit. A guess at a key is no such thing. */
function identityOf({ library }: Trial, shape: Shape) {
  const used = library.keyOf?.(shape) ?? (shape.hasPrimaryKey ? shape.keys[0] : []);
  return shape.keys.some((key) => key.every((column) => used.includes(column))) ? used : [];
}

/** Rows that are equal in every cell cannot be told apart, by anyone. */
function distinctPairs(trial: Trial, shape: Shape, offset = 0) {
  const pairs = trial.loaded.get(shape)!;
  const single = pairs.filter(
    ({ row }, at) => row !== pairs[at - 1]?.row && row !== pairs[at + 1]?.row,
  );
  return single.map((_, at) => single[(at + offset) % single.length]);
}

function assign(
  trial: Trial,
  shape: Shape,
  row: Row,
  field: FieldShape,
  value: unknown,
  more: Partial<Write>,
) {
  // An ORM may prefer a loaded relation to the field of its key.
  const relations = soundRelations(trial, shape).filter(
    ({ isToMany }) => !isToMany && trial.library.isOrm,
  );
  return tryWrite(trial, {
    law: "Edit",
    shape,
    what: `${field.name} = ${shown(value)}`,
    values: new Map([[field, value]]),
    plainly: (judge, cells) => judge.update(trial.tableOf(shape), row, cells),
    async act(unit) {
      const held = await fetch(trial, unit, shape, row, field.isKeyPart ? relations : []);
      if (!held) return false;
      await unit.save(shape, [held], { [field.name]: value });
      return shape.fields.some((at) => trial.isBeyond(shape, at, row)) ? undefined : held.object;
    },
    ...more,
  });
}

async function copyFromAnotherRow(trial: Trial, shape: Shape, field: FieldShape, offset: number) {
  const [target, ...others] = distinctPairs(trial, shape, offset);
  for (const donor of others) {
    const { cell } = trial.stored(shape, field, donor.row);
    const given = valueToWrite(trial, shape, field, donor);
    // A value that already means the stored one is no change.
    if (!given || cell === null || trial.means(shape, field, given.value, target.row)) continue;
    const cells: Cells = [[field.column, cell]];
    return assign(trial, shape, target.row, field, given.value, { cells, rival: donor.row });
  }
}

async function assignNull(trial: Trial, shape: Shape, field: FieldShape) {
  const target = distinctPairs(trial, shape).find(({ object }) => object[field.name] !== null);
  if (!target) return;
  const { column } = trial.stored(shape, field, target.row);
  if (column.isNullable)
    return assign(trial, shape, target.row, field, null, { cells: [[field.column, null]] });
  // Under NOT NULL NOT VALID, null stands for the NULL that old rows hold.
  if (!isJson(field.type) || field.isNullable) return;
  const literal = trial.job.engine === "sqlite" ? "'null'" : "null";
  const cells: Cells = [[field.column, Buffer.from(literal).toString("hex")]];
  return assign(trial, shape, target.row, field, null, { cells });
}

/** A long number, which no JavaScript number holds, must outlast a change elsewhere in its JSON. */
async function addToDocument(trial: Trial, shape: Shape, field: FieldShape) {
  const longIn = (row: Row) => longNumbersIn(String(trial.stored(shape, field, row).plain));
  for (const { object, row } of distinctPairs(trial, shape)) {
    if (object[field.name]?.constructor !== Object || longIn(row).length === 0) continue;
    const what = `adding to ${field.name}`;
    await trial.within(async (unit, judge) => {
      const held = await fetch(trial, unit, shape, row);
      if (!held) return;
      trial.count("Edit");
      try {
        await unit.save(shape, [held], { [field.name]: { ...held.object[field.name], added: 1 } });
      } catch (error) {
        return trial.threw("Edit", shape, what, error);
      }
      const before = trial.rowsSeen.get(shape)!;
      const written = (await judge.rows(trial.tableOf(shape))).filter((at) => !before.includes(at));
      if (!written.some((at) => String(longIn(at)) === String(longIn(row))))
        trial.fault("Edit", shape, `${what} changes its ${longIn(row)}`);
    });
  }
}

async function relink(trial: Trial, shape: Shape, relation: RelationShape) {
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
