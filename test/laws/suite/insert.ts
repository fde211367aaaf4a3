// Insert: an object with only what its type requires is stored, and learns its key. Whatever the
// type accepts is stored. Each object is made like a row, which is taken out if it is in the way.
import { cellOf, type Cells } from "../judge/judge";
import type { FieldShape, RelationShape, Shape } from "./job";
import { joinedRows, soundRelations } from "./read";
import type { Pair, Trial } from "./trial";
import { fetch, tryWrite, valueToWrite } from "./write";

export async function insert(trial: Trial, shape: Shape) {
  const pairs = trial.loaded.get(shape)!;
  const toOnes = shape.relations.filter((at) => at.holdsKey && at.onInsert !== "refused");
  const required = toOnes.filter(({ onInsert }) => onInsert === "required");
  const accepted = shape.fields.filter((at) => at.onInsert !== "refused" && at.needed !== "never");
  const isIn = (relations: RelationShape[], { column }: FieldShape) =>
    relations.some(({ columns }) => columns.includes(column));
  if (trial.tableOf(shape).isView) return insertIntoView(trial, shape);

  const least = accepted.filter(
    (field) =>
      field.onInsert === "required" ||
      // TypeORM's type requires nothing, and a class lets a key wait for its relation.
      (field.needed === "required" &&
        !isIn(required, field) &&
        (!shape.fields.some((at) => at.onInsert === "required") || field.isKeyPart)),
  );
  const last = pairs.at(-1)!;
  await insertLike(trial, shape, last, "inserting what is required", least, required);
  for (const pair of pairs.slice(-4))
    await insertLike(trial, shape, pair, "inserting every field", accepted, required);
  if (toOnes.length > required.length) {
    const own = accepted.filter((field) => field.onInsert === "required" || !isIn(toOnes, field));
    await insertLike(trial, shape, last, "inserting through relations", own, toOnes);
  }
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
    if (
      !(await unit.insert(shape, values).then(
        () => true,
        () => false,
      ))
    )
      return;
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
  const table = trial.tableOf(shape);
  const values = new Map<FieldShape, unknown>();
  for (const field of fields) {
    const given = valueToWrite(trial, shape, field, donor);
    if (given) values.set(field, given.value);
    else if (field.onInsert === "required" || field.needed === "required") return;
  }
  const cells = new Map(
    [...values.keys()].map(({ column }) => [column, cellOf(table, donor.row, column)]),
  );

  const parents = new Map<RelationShape, string>();
  for (const relation of relations) {
    const target = trial.shapeNamed(relation.target);
    if (!soundRelations(trial, shape).includes(relation)) return;
    const joined = await trial.within((_, judge) => joinedRows(trial, judge, shape, relation));
    const [parent] = joined.get(donor.row) ?? [];
    const isNeeded = shape.fields.some(
      (at) => at.needed === "required" && relation.columns.includes(at.column),
    );
    if (parent === undefined && (isNeeded || relation.onInsert === "required")) return;
    if (parent === undefined) continue;
    const pair = trial.loaded.get(target)!.find(({ row }) => row === parent)!;
    parents.set(relation, parent);
    for (const [at, column] of relation.columns.entries()) {
      const referenced = target.fields.find(
        (field) => field.column === relation.referencedColumns[at],
      );
      if (!referenced || !valueToWrite(trial, target, referenced, pair)) return;
      const cell = cellOf(trial.tableOf(target), parent, referenced.column);
      // A key that is spelled unlike its parent's leaves open which of the two is to be stored.
      if (cells.has(column) && cells.get(column) !== cell) return;
      cells.set(column, cell);
    }
  }

  await tryWrite(trial, {
    law: "Insert",
    shape,
    what,
    rival: donor.row,
    cells: [...cells] as Cells,
    values,
    plainly: (judge, given) => judge.insert(table, given),
    async act(unit) {
      const given: Record<string, unknown> = Object.fromEntries(
        [...values].map(([{ name }, value]) => [name, value]),
      );
      for (const [relation, row] of parents) {
        const parent = await fetch(trial, unit, trial.shapeNamed(relation.target), row);
        if (!parent) return false;
        given[relation.name] = parent.object;
      }
      return unit.insert(shape, given);
    },
    check(pair) {
      if (!trial.library.isOrm || !shape.hasPrimaryKey) return undefined;
      const key = shape.fields.filter(({ column }) => shape.keys[0].includes(column));
      const [flaw] = key.flatMap((field) => trial.flaw(shape, field, pair) ?? []);
      return flaw && `it does not learn its key: ${flaw}`;
    },
  });
}
