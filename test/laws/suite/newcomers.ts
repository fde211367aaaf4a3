// Objects that are stored together with new ones. Where one refers to another, an ORM may set the
// key by an UPDATE once both rows are there. A trigger sees that, so those are tried without triggers.
import type { Row } from "../judge/judge";
import type { Unit } from "./adapter";
import type { FieldShape, Law, RelationShape, Shape } from "./job";
import { fieldSetsOf, givenFor, likenessOf, type Likeness } from "./likeness";
import { hasKey, joinedRows, soundRelations } from "./read";
import { tryTogether, type Written } from "./together";
import type { Pair, Trial } from "./trial";
import { distinctPairs, fetch, identityOf } from "./write";

/** Makes or changes objects, and gives those that are then to be stored. */
type Step = () => Omit<Written, "fields">[];

/** They differ in which fields they leave to the database. */
export async function insertSeveral(trial: Trial, shape: Shape) {
  if (trial.hasTriggers(shape) && shape.relations.some(({ target }) => target === shape.className))
    return;
  const { accepted, least, required } = fieldSetsOf(shape);
  const donors = distinctPairs(trial, shape).slice(-3);
  const likes: Likeness[] = [];
  for (const [at, donor] of donors.entries()) {
    const like = await likenessOf(trial, shape, donor, at === 1 ? least : accepted, required);
    if (like) likes.push(like);
  }
  if (likes.length < 2) return;
  await tryTogether<Step>(trial, {
    law: "Insert",
    shape,
    what: "inserting several",
    rivals: donors.map(({ row }) => [shape, row]),
    async prepare(unit) {
      const steps = [];
      for (const like of likes) {
        const given = await givenFor(trial, unit, like);
        steps.push(given && (() => [{ shape, object: unit.create!(shape, given), isNew: true }]));
      }
      return steps;
    },
    write: (unit, steps) => store(trial, unit, steps),
  });
}

/** A new row with a new parent, given by its own relation or by the parent's collection. */
export async function insertWithParent(trial: Trial, shape: Shape, relation: RelationShape) {
  const joined = await joinsOf(trial, shape, relation);
  const target = trial.shapeNamed(relation.target);
  const donor = distinctPairs(trial, shape).findLast(({ row }) => joined.get(row)?.length === 1);
  const model =
    donor && trial.loaded.get(target)!.find(({ row }) => row === joined.get(donor.row)![0]);
  if (!donor || !model) return;

  const { accepted, least, required, toOnes } = fieldSetsOf(shape);
  const isKey = (column: string) => relation.columns.includes(column);
  const others = required.filter((other) => other !== relation);
  // A column that two keys share would have to name both the new parent and an old one.
  if (others.some(({ columns }) => columns.some(isKey))) return;
  if (least.some(({ column, onInsert }) => isKey(column) && onInsert === "required")) return;
  // A clock may give both rows of one table the same key, primary or unique.
  const isOwnKey = (field: FieldShape) => {
    const { family } = trial.stored(shape, field, donor.row).column;
    const isPrimary = identityOf(trial, shape).includes(field.column);
    return target === shape && (isPrimary ? family !== "integer" : /^(date|time)$/.test(family));
  };
  const fields = accepted.filter((at) => (least.includes(at) || isOwnKey(at)) && !isKey(at.column));
  const like = await likenessOf(trial, shape, donor, fields, others);
  if (!like) return;
  // The default of another key may be the model, which has to make room.
  for (const field of accepted.filter(({ isNullable, column }) => isNullable && !isKey(column)))
    if (toOnes.some(({ columns }) => columns.includes(field.column)) && !like.values.has(field))
      like.values.set(field, null);

  const collection = soundRelations(trial, target).find(
    (back) =>
      back.isToMany &&
      !back.join &&
      back.target === shape.className &&
      `${back.referencedColumns}` === `${relation.columns}`,
  );
  // Other rows that still refer to the model would count as taken from the collection.
  // So would those that refer to no row, if the new parent gets their key by default.
  const isOnlyChild =
    [...joined.values()].filter(([parent]) => parent === model.row).length === 1 &&
    trial.rowsSeen
      .get(shape)!
      .every((row) => joined.has(row) || !hasKey(trial, shape, relation, row));
  // Either way in about half of the relations, to save time.
  const isAdded =
    collection && isOnlyChild && (shape.relations.indexOf(relation) + fields.length) % 2 === 1;
  await withNew(trial, shape, relation, model, {
    law: "Insert",
    what: isAdded
      ? `inserting among a new parent's ${collection.name}`
      : `inserting with a new ${relation.name}`,
    rival: donor.row,
    async stepFor(unit) {
      const given = await givenFor(trial, unit, like);
      return (
        given &&
        ((parent) => {
          const object = unit.create!(
            shape,
            isAdded ? given : { ...given, [relation.name]: parent },
          );
          if (isAdded) addTo(parent, collection.name, object);
          return [{ shape, object, isNew: true }];
        })
      );
    },
  });
}

/** A stored row gets a new parent, or a new member of a many-to-many. */
export async function linkToNew(trial: Trial, shape: Shape, relation: RelationShape) {
  const joined = await joinsOf(trial, shape, relation);
  const [own] = distinctPairs(trial, shape).filter(() => joined.size > 0);
  const model = distinctPairs(trial, trial.shapeNamed(relation.target)).findLast(
    ({ row }) => own && row !== own.row && !joined.get(own.row)?.includes(row),
  );
  if (!model || !(relation.join || relation.assigned)) return;
  await withNew(trial, shape, relation, model, {
    law: "Edit",
    what: `giving ${relation.name} a new object`,
    async stepFor(unit) {
      const { object } = (await fetch(trial, unit, shape, own.row, [relation])) ?? {};
      return (
        object &&
        ((other) => {
          if (relation.join) addTo(object, relation.name, other);
          else object[relation.name] = other;
          return [{ shape, object }];
        })
      );
    },
  });
}

/** None where the relation cannot be tried so. */
async function joinsOf(trial: Trial, shape: Shape, relation: RelationShape) {
  const isTried =
    !trial.hasTriggers(shape) &&
    soundRelations(trial, shape).includes(relation) &&
    !trial.tableOf(trial.shapeNamed(relation.target)).isView;
  return isTried
    ? trial.within((_, judge) => joinedRows(trial, judge, shape, relation))
    : new Map<Row, Row[]>();
}

interface Use {
  law: Law;
  what: string;
  rival?: Row;
  stepFor(unit: Unit): Promise<((newcomer: any) => ReturnType<Step>) | undefined>;
}

/** Makes an object like `model` for the relation to hold. It may have no key before it is stored. */
async function withNew(trial: Trial, shape: Shape, relation: RelationShape, model: Pair, use: Use) {
  const target = trial.shapeNamed(relation.target);
  const { accepted, least, required } = fieldSetsOf(target);
  const isGiven = (field: FieldShape) =>
    least.includes(field) ||
    (field.isNullable && relation.referencedColumns.includes(field.column));
  const like = await likenessOf(trial, target, model, accepted.filter(isGiven), required);
  // Nothing can refer to a key with NULL.
  const lacks = (field: FieldShape) =>
    field.isNullable &&
    relation.referencedColumns.includes(field.column) &&
    like?.values.get(field) == null;
  if (!like || target.fields.some(lacks)) return;
  // By a default, it could be its own child.
  for (const field of target === shape && relation.holdsKey ? accepted : [])
    if (field.isNullable && relation.columns.includes(field.column) && !like.values.has(field))
      like.values.set(field, null);
  const rivals: [Shape, Row][] = use.rival === undefined ? [] : [[shape, use.rival]];
  await tryTogether<Step>(trial, {
    ...use,
    shape,
    rivals: [...rivals, [target, model.row]],
    async prepare(unit) {
      const [given, step] = [await givenFor(trial, unit, like), await use.stepFor(unit)];
      if (!given || !step) return [];
      let object: any;
      return [
        () => [{ shape: target, object: (object = unit.create!(target, given)), isNew: true }],
        () => [...step(object), { shape: target, object }],
      ];
    },
    write: (unit, steps) => store(trial, unit, steps),
  });
}

function addTo(owner: any, collection: string, member: any) {
  if (owner[collection]?.add) owner[collection].add(member);
  else owner[collection] = [...(owner[collection] ?? []), member];
}

async function store(trial: Trial, unit: Unit, steps: Step[]): Promise<Written[]> {
  const stored = steps.flatMap((step) => step());
  await unit.store!([...new Set(stored.map(({ object }) => object))]);
  return stored.map((at) => {
    const key = identityOf(trial, at.shape);
    const isKnown = ({ name, column }: FieldShape) =>
      key.includes(column) || at.object[name] !== undefined;
    return { ...at, fields: at.shape.fields.filter(isKnown) };
  });
}
