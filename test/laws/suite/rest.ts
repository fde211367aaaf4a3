// Rest: loading and saving with no edit changes no stored value.
import { fits, isJson } from "../judge/declared";
import type { FieldShape, RelationShape, Shape } from "./job";
import { match, objectFor } from "./match";
import { soundRelations } from "./read";
import type { Pair, Trial } from "./trial";
import { identityOf, isBareShape, tryWrite } from "./write";

export async function rest(trial: Trial, shape: Shape) {
  const { isOrm, ways } = trial.library;
  const table = trial.tableOf(shape);
  const rows = trial.rowsSeen.get(shape)!;
  const relations = isOrm ? soundRelations(trial, shape) : [];
  const saveAll = (what: string, loaded: RelationShape[]) =>
    tryWrite(trial, {
      law: "Rest",
      shape,
      what,
      plainly: async () => {},
      async act(unit, judge) {
        const { pairs } = match(trial, shape, await unit.load(shape, loaded, ways[0]), rows);
        const held = pairs.map(({ object, row }) => ({ object, where: judge.where(table, row) }));
        await unit.save(shape, held, {});
        return pairs.find((pair) => !shape.fields.some((at) => trial.isBeyond(shape, at, pair.row)))
          ?.object;
      },
    });

  if (isOrm) {
    await saveAll("saving", []);
    await readAgain(trial, shape);
    // Two collections in one query multiply its rows.
    const groups = [
      relations.filter((at) => !at.isToMany),
      ...relations.filter((at) => at.isToMany).map((at) => [at]),
    ];
    for (const group of groups.filter(({ length }) => length > 0))
      await saveAll(`saving with ${group.map(({ name }) => name)}`, group);
  } else if (trial.job.isExact) await writeBack(trial, shape);
}

/** An object that is read again still means its row, and has nothing to save. */
async function readAgain(trial: Trial, shape: Shape) {
  const rows = trial.rowsSeen.get(shape)!;
  if (
    !trial.library.refreshes ||
    !shape.hasPrimaryKey ||
    !identityOf(trial, shape).length ||
    rows.length === 0
  )
    return;
  let problem: string | undefined;
  await tryWrite(trial, {
    law: "Rest",
    shape,
    what: "saving what was refreshed",
    plainly: async () => {},
    async act(unit) {
      const objects = await unit.load(shape);
      for (const object of objects.slice(0, 4)) await unit.refresh!(object);
      problem =
        match(trial, shape, objects, rows).problems[0] ?? hollowParent(trial, shape, objects);
      await unit.save(shape, [], {});
    },
  });
  if (problem) trial.fault("Read", shape, `refreshing: ${problem}`);
}

/** A related object that counts as loaded must have its row's values. */
function hollowParent(trial: Trial, shape: Shape, objects: any[]) {
  const hollow = soundRelations(trial, shape).find(({ name, target, isToMany }) => {
    const other = trial.shapeNamed(target);
    const isHollow = (held: any) =>
      held &&
      !trial.library.isReference?.(held) &&
      other.fields.some((at) => held[at.name] === undefined);
    return !isToMany && objects.some((object) => isHollow(object[name]));
  });
  return hollow && `${hollow.name} counts as loaded, but is not`;
}

/** Without an ORM, saving is an UPDATE of every column, which fires triggers as any would. */
async function writeBack(trial: Trial, shape: Shape) {
  const table = trial.tableOf(shape);
  const fields = shape.fields.filter(({ assigned }) => assigned);
  if (fields.length === 0 || table.isView) return;
  const pairs = trial.loaded.get(shape)!;
  const objects = pairs.map(({ object }) => object);
  const step = Math.ceil(pairs.length / 8);
  for (const { object, row } of pairs.filter((_, at) => at % step === 0)) {
    // Looking through a long table for each row would take minutes.
    if (objects.length < 100 && !objectFor(trial, shape, objects, row)) continue;
    // A value that the declared type cannot hold is not one that a program could pass back.
    if (fields.some((field) => trial.isBeyond(shape, field, row))) continue;
    // Nor is one that a query gives in another form than a write takes.
    const isWritable = ({ name, type, assigned }: FieldShape) =>
      isJson(type) || fits(object[name], assigned!);
    if (!fields.every(isWritable)) continue;
    if (fields.some((field) => isBareShape(trial, shape, field, row))) continue;
    // Under NOT NULL NOT VALID, JSON's null goes back as SQL's, which the engine refuses.
    const isRefused = (field: FieldShape) =>
      isJson(field.type) &&
      field.isNullable &&
      object[field.name] === null &&
      !trial.stored(shape, field, row).column.isNullable;
    if (fields.some(isRefused)) continue;
    const short = fields.find((field) => isShortened(trial, shape, field, { object, row }));
    if (short) {
      trial.except("beyondType", "Rest", shape, `${short.name} has six digits`);
      continue;
    }
    await tryWrite(trial, {
      law: "Rest",
      shape,
      what: "writing back",
      cells: fields.map((field) => [field.column, trial.stored(shape, field, row).cell]),
      // A driver that parses JSON does not hand out its spaces.
      values: new Map(fields.filter(({ type }) => isJson(type)).map((at) => [at, object[at.name]])),
      plainly: (judge, cells) => judge.update(table, row, cells),
      act: (unit, judge) => unit.save(shape, [{ object, where: judge.where(table, row) }], {}),
    });
  }
}

/** MySQL has printed a FLOAT with fewer digits than it has, of which a warning tells. */
function isShortened(trial: Trial, shape: Shape, field: FieldShape, { object, row }: Pair) {
  const { column, plain } = trial.stored(shape, field, row);
  if (column.family !== "float" || plain === null) return false;
  const isWarned = trial.job.warnings.some(({ message }) => message.includes("six digits"));
  return isWarned && Math.fround(object[field.name]) !== Math.fround(+plain);
}
