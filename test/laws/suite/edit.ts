// Edit: changing one field, or one to-one, changes exactly those cells of exactly that row.
import { fits, isJson, longNumbersIn } from "../judge/declared";
import type { Cells, Row } from "../judge/judge";
import type { FieldShape, Shape } from "./job";
import { toggleLinks } from "./links";
import { linkToNew } from "./newcomers";
import { soundRelations } from "./read";
import { relink } from "./relink";
import { tryTogether } from "./together";
import { shown, type Trial } from "./trial";
import {
  distinctPairs,
  fetch,
  fetchAll,
  identityOf,
  tryWrite,
  valueToWrite,
  type Write,
} from "./write";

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
    if (relation.holdsKey && isFree) await relink(trial, shape, relation);
    if (!trial.library.isOrm) continue;
    if (relation.join) await toggleLinks(trial, shape, relation);
    if (relation.join || (relation.holdsKey && isFree)) await linkToNew(trial, shape, relation);
  }
  if (trial.library.isOrm) await editSeveral(trial, shape);
}

/** One row takes all values of the next, and the others some, so that a column also has to stay. */
async function editSeveral(trial: Trial, shape: Shape) {
  const pairs = distinctPairs(trial, shape).slice(0, 3);
  const identity = identityOf(trial, shape);
  const fields = shape.fields.filter(
    ({ assigned, column }) =>
      assigned && ![identity, ...shape.keys].some((key) => key.includes(column)),
  );
  const changesFor = (at: number) =>
    fields.flatMap((field, place) => {
      const isChanged = at === 0 || place % 2 === at - 1;
      const given = isChanged && valueToWrite(trial, shape, field, pairs[at + 1] ?? pairs[1]);
      return given ? [[field, given.value] as const] : [];
    });
  if (fields.length === 0 || pairs.length < 2) return;
  await tryTogether(trial, {
    law: "Edit",
    shape,
    what: "changing several",
    async prepare(unit) {
      const held = await fetchAll(trial, unit, shape, pairs);
      return held.map((one, at) => one && { ...one, changes: changesFor(at) });
    },
    async write(unit, items) {
      for (const { object, changes } of items)
        for (const [{ name }, value] of changes) object[name] = value;
      await unit.save(shape, items, {});
      return items.map(({ object }) => ({ shape, object, fields: shape.fields }));
    },
  });
}

function assign(
  trial: Trial,
  shape: Shape,
  row: Row,
  field: FieldShape,
  value: unknown,
  more: Partial<Write>,
  isInPlace = false,
) {
  // An ORM may prefer a loaded relation to the field of its key.
  const relations = soundRelations(trial, shape).filter(
    ({ isToMany }) => !isToMany && trial.library.isOrm,
  );
  return tryWrite(trial, {
    law: "Edit",
    shape,
    what: `${field.name} = ${shown(value)}${isInPlace ? " in place" : ""}`,
    values: new Map([[field, value]]),
    plainly: (judge, cells) => judge.update(trial.tableOf(shape), row, cells),
    async act(unit) {
      const held = await fetch(trial, unit, shape, row, field.isKeyPart ? relations : []);
      if (!held) return false;
      if (isInPlace) held.object[field.name].setTime(value);
      await unit.save(shape, [held], isInPlace ? {} : { [field.name]: value });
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
    const more = { cells, rival: donor.row };
    await assign(trial, shape, target.row, field, given.value, more);
    const isMutable = [given.value, target.object[field.name]].every(isPlainDate);
    if (isMutable && trial.library.isOrm && !field.isKeyPart)
      await assign(trial, shape, target.row, field, given.value, more, true);
    return;
  }
}

const isPlainDate = (value: unknown) => value instanceof Date && Math.abs(+value) < 8.64e15;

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
