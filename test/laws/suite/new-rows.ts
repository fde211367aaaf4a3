// Insert, for several objects at once. Where one refers to another, an ORM may set the key by an
// UPDATE once both rows are there. A trigger sees that, so such rows are tried without triggers.
import type { Unit } from "./adapter";
import type { FieldShape, RelationShape, Shape } from "./job";
import { fieldSetsOf, givenFor, likenessOf, type Likeness } from "./likeness";
import { joinedRows, soundRelations } from "./read";
import { tryTogether, type Written } from "./together";
import type { Trial } from "./trial";
import { distinctPairs, identityOf } from "./write";

interface Newcomer {
  shape: Shape;
  given: Record<string, unknown>;
  /** A relation, and the other newcomer that it is to hold. */
  parent?: [name: string, Newcomer];
  object?: any;
}

/** They differ in which fields they leave to the database. */
export async function insertSeveral(trial: Trial, shape: Shape) {
  if (shape.hasTriggers && shape.relations.some(({ target }) => target === shape.className)) return;
  const { accepted, least, required } = fieldSetsOf(shape);
  const donors = distinctPairs(trial, shape).slice(-3);
  const likes: Likeness[] = [];
  for (const [at, donor] of donors.entries()) {
    const like = await likenessOf(trial, shape, donor, at === 1 ? least : accepted, required);
    if (like) likes.push(like);
  }
  if (likes.length < 2) return;
  await tryTogether(trial, {
    law: "Insert",
    shape,
    what: "inserting several",
    rivals: donors.map(({ row }) => [shape, row]),
    async prepare(unit) {
      const newcomers = [];
      for (const like of likes) newcomers.push(await newcomer(trial, unit, shape, like));
      return newcomers;
    },
    write: (unit, newcomers) => store(trial, unit, newcomers),
  });
}

/** The parent may have no key before it is stored. */
export async function insertWithParent(trial: Trial, shape: Shape, relation: RelationShape) {
  const target = trial.shapeNamed(relation.target);
  if (!soundRelations(trial, shape).includes(relation) || trial.tableOf(target).isView) return;
  if (shape.hasTriggers) return;
  const joined = await trial.within((_, judge) => joinedRows(trial, judge, shape, relation));
  const donor = distinctPairs(trial, shape).findLast(({ row }) => joined.get(row)?.length === 1);
  const model = trial.loaded
    .get(target)!
    .find(({ row }) => row === joined.get(donor?.row ?? "")?.[0]);
  if (!donor || !model) return;

  const [own, far] = [fieldSetsOf(shape), fieldSetsOf(target)];
  const isKey = ({ column }: FieldShape) => relation.columns.includes(column);
  const isReferred = (field: FieldShape) =>
    relation.referencedColumns.includes(field.column) && field.isNullable;
  const parentFields = far.accepted.filter((at) => far.least.includes(at) || isReferred(at));
  const others = own.required.filter((other) => other !== relation);
  // A column that two keys share would have to name both the new parent and an old one.
  const isShared = others.some(({ columns }) =>
    columns.some((at) => relation.columns.includes(at)),
  );
  if (isShared || own.least.some((at) => isKey(at) && at.onInsert === "required")) return;
  const childFields = own.least.filter((field) => !isKey(field));
  const parentLike = await likenessOf(trial, target, model, parentFields, far.required);
  const childLike = await likenessOf(trial, shape, donor, childFields, others);
  if (!parentLike || !childLike) return;

  await tryTogether(trial, {
    law: "Insert",
    shape,
    what: `inserting with a new ${relation.name}`,
    rivals: [
      [shape, donor.row],
      [target, model.row],
    ],
    async prepare(unit): Promise<(Newcomer | undefined)[]> {
      const parent = await newcomer(trial, unit, target, parentLike);
      const child = await newcomer(trial, unit, shape, childLike);
      return [parent, parent && child && { ...child, parent: [relation.name, parent] }];
    },
    write: (unit, newcomers) => store(trial, unit, newcomers),
  });
}

async function newcomer(trial: Trial, unit: Unit, shape: Shape, like: Likeness) {
  const given = await givenFor(trial, unit, like);
  return given && { shape, given };
}

async function store(trial: Trial, unit: Unit, newcomers: Newcomer[]): Promise<Written[]> {
  for (const at of newcomers) {
    const link = at.parent && { [at.parent[0]]: at.parent[1].object };
    at.object = unit.create!(at.shape, { ...at.given, ...link });
  }
  await unit.store!(newcomers.map(({ object }) => object));
  return newcomers.map(({ shape, object }) => {
    const key = identityOf(trial, shape);
    const isKnown = ({ name, column }: FieldShape) =>
      key.includes(column) || object[name] !== undefined;
    return { shape, object, fields: shape.fields.filter(isKnown) };
  });
}
