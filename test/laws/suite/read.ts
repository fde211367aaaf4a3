// Read: every row loads, each value has its declared type and means what is stored, and a relation
// holds exactly the rows that the engine's join gives.
import { cellOf, type Judge, type Row } from "../judge/judge";
import { isAnnounced } from "./exceptions";
import type { RelationShape, Shape } from "./job";
import { match } from "./match";
import type { Pair, Trial } from "./trial";

export async function readRows(trial: Trial, shape: Shape) {
  const table = trial.tableOf(shape);
  for (const { name } of table.columns) {
    if (shape.fields.some(({ column }) => column === name)) continue;
    if (isAnnounced(trial.job.warnings, "missing", name))
      trial.except("refused", "Read", shape, `has no ${name}`);
    else trial.fault("Read", shape, `has no field for ${name}`);
  }
  await trial.within(async (unit) => {
    const rows = trial.rowsSeen.get(shape)!;
    trial.count("Read");
    const objects = await unit
      .load(shape)
      .catch((error) => trial.threw("Read", shape, "loading", error, reachedFrom(trial, shape)));
    if (!objects) return;
    const { pairs, problems } = match(trial, shape, objects, rows);
    for (const problem of problems) trial.fault("Read", shape, problem);
    if (problems.length === 0) trial.loaded.set(shape, pairs);
  });
}

/** A library may load the other side of a to-one unasked. */
const reachedFrom = (trial: Trial, shape: Shape) =>
  shape.relations.filter(({ isToMany }) => !isToMany).map(({ target }) => trial.shapeNamed(target));

/** The relations whose two ends could be read. */
export const soundRelations = (trial: Trial, shape: Shape) =>
  shape.relations.filter(({ target }) => trial.loaded.has(trial.shapeNamed(target)));

export async function readRelations(trial: Trial, shape: Shape) {
  const relations = soundRelations(trial, shape);
  // Without rows there is only the query to try, and a schema can have thousands.
  if (trial.loaded.get(shape)!.length === 0) {
    for (let at = 0; at < relations.length; at += 8)
      await readRelation(trial, shape, relations.slice(at, at + 8), trial.library.ways[0]);
    return;
  }
  for (const relation of relations) {
    const ends = [shape, trial.shapeNamed(relation.target)].map(
      (at) => trial.loaded.get(at)!.length,
    );
    // With separate queries, TypeORM compares each row with every other, which takes minutes.
    const ways = trial.library.ways.filter((way) => way !== "query" || ends[0] * ends[1] < 1e6);
    for (const way of ways) await readRelation(trial, shape, [relation], way);
  }
}

function readRelation(trial: Trial, shape: Shape, relations: RelationShape[], way: string) {
  const [relation] = relations;
  const target = trial.shapeNamed(relation.target);
  const what = `${relations.map(({ name }) => name)} (${way})`;
  return trial.within(async (unit, judge) => {
    trial.count("Read");
    const objects = await unit
      .load(shape, relations, way)
      .catch((error) => trial.threw("Read", shape, what, error, [target]));
    if (!objects) return;
    const rows = trial.rowsSeen.get(shape)!;
    const { pairs, problems } = match(trial, shape, objects, rows);
    const joined = rows.length > 0 ? await joinedRows(trial, judge, shape, relation) : new Map();
    const flawsOf = ({ object, row }: Pair) => {
      const held = object[relation.name];
      const isDangling =
        relation.holdsKey && !joined.has(row) && hasKey(trial, shape, relation, row);
      // Nothing tells a library that the row is missing, rather than not loaded.
      if (isDangling && (held === undefined || trial.library.isReference?.(held))) return [];
      const members = relation.isToMany ? held && [...held] : held === null ? [] : held && [held];
      return members
        ? match(trial, target, members, joined.get(row) ?? []).problems
        : ["is not loaded"];
    };
    // Objects whose rows differ only in microseconds look alike, and may have been paired crosswise.
    const agreeing = () => match(trial, shape, objects, rows, (pair) => flawsOf(pair).length === 0);
    const flaws = pairs.flatMap(flawsOf);
    if (flaws.length > 0 && agreeing().pairs.length < rows.length) problems.push(...flaws);
    if (problems.length === 0) return;
    if (await hasCutOrphan(trial, judge, shape, relation))
      return trial.except("beyondType", "Read", shape, `${what}: ${problems[0]}`);
    trial.fault("Read", shape, `${what}: ${problems[0]}`);
  });
}

/**
 * A key that refers to no row can look like another row's once the driver has cut off its
 * microseconds. Generation warns of that driver, but no code can tell afterwards.
 */
async function hasCutOrphan(trial: Trial, judge: Judge, shape: Shape, relation: RelationShape) {
  const { library, job } = trial;
  const other = trial.shapeNamed(relation.target);
  if (library.isOrm || job.isExact) return false;
  const [child, parent] = relation.holdsKey ? [shape, other] : [other, shape];
  if (!isAnnounced(job.warnings, "refused", parent.className, parent.table.name)) return false;
  for (const key of child.relations.filter((at) => at.holdsKey && at.target === parent.className)) {
    const joined = await joinedRows(trial, judge, child, key);
    const fields = child.fields.filter(({ column }) => key.columns.includes(column));
    const isCut = (row: Row) =>
      fields.some((at) => /:\d\d\.\d{3}0*[1-9]/.test(String(trial.stored(child, at, row).plain)));
    if (trial.rowsSeen.get(child)!.some((row) => !joined.has(row) && isCut(row))) return true;
  }
  return false;
}

export const hasKey = (trial: Trial, shape: Shape, { columns }: RelationShape, row: Row) =>
  columns.every((name) => cellOf(trial.tableOf(shape), row, name) !== null);

/** For each row, those that the engine joins to it. */
export async function joinedRows(
  trial: Trial,
  judge: Judge,
  shape: Shape,
  relation: RelationShape,
) {
  const [near, far] = [shape, trial.shapeNamed(relation.target)].map((at) => trial.tableOf(at));
  const { quote } = judge.rules;
  // The referenced column comes first, as SQLite compares by the collation of the left one.
  const equal = (a: string, ours: readonly string[], b: string, theirs: readonly string[]) =>
    ours.map((name, at) => `${a}.${quote(name)} = ${b}.${quote(theirs[at])}`).join(" AND ");
  const { columns, referencedColumns, join, holdsKey } = relation;
  const path = join
    ? `JOIN ${judge.nameOf(judge.table(join.table)!)} j ON ${equal("a", columns, "j", join.near)}
       JOIN ${judge.nameOf(far)} b ON ${equal("b", referencedColumns, "j", join.far)}`
    : `JOIN ${judge.nameOf(far)} b ON ${holdsKey ? equal("b", referencedColumns, "a", columns) : equal("a", columns, "b", referencedColumns)}`;
  const distinct = join ? "DISTINCT" : "";
  const found = await judge.sql(
    `SELECT ${distinct} ${judge.rowOf(near, "a")} AS near, ${judge.rowOf(far, "b")} AS far FROM ${judge.nameOf(near)} a ${path}`,
  );
  const joined = new Map<Row, Row[]>();
  for (const { near, far } of found) {
    if (!joined.has(near)) joined.set(near, []);
    joined.get(near)!.push(far);
  }
  // Equal rows of a table without a key each have the one parent.
  if (holdsKey) for (const rows of joined.values()) rows.splice(0, Infinity, ...new Set(rows));
  return joined;
}
