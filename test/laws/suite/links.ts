// The part of Edit that changes a many-to-many: exactly one row of the join table comes or goes.
import { cellOf, type Cells, type Row } from "../judge/judge";
import type { RelationShape, Shape } from "./job";
import { objectFor } from "./match";
import { joinedRows } from "./read";
import type { Trial } from "./trial";
import { distinctPairs, fetch, isMinusZero, tryWrite } from "./write";

export async function toggleLinks(trial: Trial, shape: Shape, relation: RelationShape) {
  const target = trial.shapeNamed(relation.target);
  const { table: name, near, far } = relation.join!;
  const table = trial.judge.table(name)!;
  const [joined, links] = await trial.within(async (_, judge) => [
    await joinedRows(trial, judge, shape, relation),
    await judge.rows(table),
  ]);
  const keyOf = (end: Shape, row: Row, own: readonly string[], names: readonly string[]): Cells =>
    names.map((column, at) => [column, cellOf(trial.tableOf(end), row, own[at])]);
  const candidates = distinctPairs(trial, shape).flatMap(({ row: owner }) =>
    distinctPairs(trial, target).map(({ row: member }) => {
      const cells = [
        ...keyOf(shape, owner, relation.columns, near),
        ...keyOf(target, member, relation.referencedColumns, far),
      ];
      const link = links.find((row) =>
        cells.every(([at, cell]) => cellOf(table, row, at) === cell),
      );
      return { owner, member, cells, link, isLinked: joined.get(owner)?.includes(member) };
    }),
  );
  const isPlain = (end: Shape, own: readonly string[], row: Row) =>
    !end.fields.some((at) => own.includes(at.column) && isMinusZero(trial, end, at, row));
  const chosen = [
    candidates.find(({ link }) => link !== undefined),
    candidates.find(
      ({ isLinked, owner, member }) =>
        !isLinked &&
        isPlain(shape, relation.columns, owner) &&
        isPlain(target, relation.referencedColumns, member),
    ),
  ];
  for (const { owner, member, cells, link } of chosen.filter((at) => at !== undefined)) {
    await tryWrite(trial, {
      law: "Edit",
      shape,
      what: `${link === undefined ? "adding to" : "removing from"} ${relation.name}`,
      plainly: (judge) =>
        link === undefined ? judge.insert(table, cells) : judge.delete(table, link),
      async act(unit) {
        const held = await fetch(trial, unit, shape, owner, [relation]);
        const among = link === undefined ? await unit.load(target) : held?.object[relation.name];
        const other = held && objectFor(trial, target, [...among], member);
        return other ? unit.toggle!(other, held.object, relation.name) : false;
      },
    });
  }
}
