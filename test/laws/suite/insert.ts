// Insert: an object with only what its type requires is stored, and learns its key. Whatever the
// type accepts is stored. Each object is made like a row, which is taken out if it is in the way.
import type { FieldShape, RelationShape, Shape } from "./job";
import { fieldSetsOf, givenFor, isIn, likenessOf } from "./likeness";
import { insertSeveral, insertWithParent } from "./newcomers";
import type { Pair, Trial } from "./trial";
import { tryWrite } from "./write";

export async function insert(trial: Trial, shape: Shape) {
  const pairs = trial.loaded.get(shape)!;
  const { toOnes, required, accepted, least } = fieldSetsOf(shape);
  if (trial.tableOf(shape).isView) return insertIntoView(trial, shape);

  const last = pairs.at(-1)!;
  await insertLike(trial, shape, last, "inserting what is required", least, required);
  for (const pair of pairs.slice(-4))
    await insertLike(trial, shape, pair, "inserting every field", accepted, required);
  if (toOnes.length > required.length) {
    const own = accepted.filter((field) => field.onInsert === "required" || !isIn(toOnes, field));
    await insertLike(trial, shape, last, "inserting through relations", own, toOnes);
  }
  if (!trial.library.isOrm) return;
  await insertSeveral(trial, shape);
  for (const relation of toOnes) await insertWithParent(trial, shape, relation);
}

/** Where the compiler lets it pass, an insert must store something or throw. */
async function insertIntoView(trial: Trial, shape: Shape) {
  const fields = shape.fields.filter(({ onInsert }) => onInsert !== "refused");
  const donor = trial.loaded.get(shape)!.at(-1)!;
  if (fields.length === 0) return;
  await trial.within(async (unit, judge) => {
    const before = await trial.original(judge);
    const values = Object.fromEntries(fields.map(({ name }) => [name, donor.object[name]]));
    trial.count("Insert");
    try {
      await unit.insert(shape, values);
    } catch {
      return;
    }
    const after = await judge.snapshot();
    if ([...after].every(([table, rows]) => rows.length === before.get(table)!.length))
      trial.fault("Insert", shape, "inserting into the view stores nothing, and gives no error");
  });
}

async function insertLike(
  trial: Trial,
  shape: Shape,
  donor: Pair,
  what: string,
  fields: FieldShape[],
  relations: RelationShape[],
) {
  const like = await likenessOf(trial, shape, donor, fields, relations);
  if (!like) return;
  await tryWrite(trial, {
    law: "Insert",
    shape,
    what,
    rival: donor.row,
    cells: like.cells,
    values: like.values,
    plainly: (judge, given) => judge.insert(trial.tableOf(shape), given),
    async act(unit) {
      const given = await givenFor(trial, unit, like);
      return given ? unit.insert(shape, given) : false;
    },
    check(pair) {
      if (!trial.library.isOrm || !shape.hasPrimaryKey) return undefined;
      const key = shape.fields.filter(({ column }) => shape.keys[0].includes(column));
      const [flaw] = key.flatMap((field) => trial.flaw(shape, field, pair) ?? []);
      return flaw && `it does not learn its key: ${flaw}`;
    },
  });
}
