// What a new object is given, so that it is like a row.
import { cellOf, type Cells, type Row } from "../judge/judge";
import type { Unit } from "./adapter";
import type { FieldShape, RelationShape, Shape } from "./job";
import { joinedRows, soundRelations } from "./read";
import type { Pair, Trial } from "./trial";
import { fetch, valueToWrite } from "./write";

export interface Likeness {
  values: Map<FieldShape, unknown>;
  parents: Map<RelationShape, Row>;
  cells: Cells;
}

export const isIn = (relations: RelationShape[], { column }: FieldShape) =>
  relations.some(({ columns }) => columns.includes(column));

/** What the type of a new object accepts, and what it requires. */
export function fieldSetsOf(shape: Shape) {
  const toOnes = shape.relations.filter((at) => at.holdsKey && at.onInsert !== "refused");
  const required = toOnes.filter(({ onInsert }) => onInsert === "required");
  const accepted = shape.fields.filter((at) => at.onInsert !== "refused" && at.needed !== "never");
  const least = accepted.filter(
    (field) =>
      field.onInsert === "required" ||
      // TypeORM's type requires nothing, and a class lets a key wait for its relation.
      (field.needed === "required" &&
        !isIn(required, field) &&
        (!shape.fields.some((at) => at.onInsert === "required") || field.isKeyPart)),
  );
  return { toOnes, required, accepted, least };
}

/** Nothing if the row has what the object needs but cannot be given. */
export async function likenessOf(
  trial: Trial,
  shape: Shape,
  donor: Pair,
  fields: FieldShape[],
  relations: RelationShape[],
): Promise<Likeness | undefined> {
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
  return { values, parents, cells: [...cells] };
}

/** With the parents as this transaction has them, or nothing if one is missing. */
export async function givenFor(trial: Trial, unit: Unit, { values, parents }: Likeness) {
  const given: Record<string, unknown> = Object.fromEntries(
    [...values].map(([{ name }, value]) => [name, value]),
  );
  for (const [relation, row] of parents) {
    const parent = await fetch(trial, unit, trial.shapeNamed(relation.target), row);
    if (!parent) return undefined;
    given[relation.name] = parent.object;
  }
  return given;
}
