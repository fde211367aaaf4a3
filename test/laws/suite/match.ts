import type { Row } from "../judge/judge";
import type { Shape } from "./job";
import type { Pair, Trial } from "./trial";

/** Objects that keep their microseconds to themselves can look alike, and then none is given. */
export function objectFor(trial: Trial, shape: Shape, objects: any[], row: Row) {
  const alike = objects.filter((object) => match(trial, shape, [object], [row]).pairs.length > 0);
  const rows = trial.rowsSeen.get(shape)!;
  if (new Set(alike).size <= rows.filter((other) => other === row).length) return alike[0];
  if (trial.library.isOrm || trial.job.isExact) return undefined;
  // Any object passes for a row whose value the driver changes, so the other rows decide.
  return match(trial, shape, objects, rows).pairs.find((at) => at.row === row)?.object ?? alike[0];
}

/** Pairs each object with the row that it stands for, and says what does not add up. */
export function match(
  trial: Trial,
  shape: Shape,
  objects: any[],
  rows: Row[],
  agrees: (pair: Pair) => boolean = () => true,
) {
  const flaws = (pair: Pair) => shape.fields.flatMap((at) => trial.flaw(shape, at, pair) ?? []);
  const isSound = (pair: Pair) =>
    shape.fields.every((at) => !trial.flaw(shape, at, pair)) && agrees(pair);
  // A long list is sorted into buckets first, by the fields that can be compared as text.
  const sorters = shape.fields.filter(
    (field) =>
      rows.length > 40 &&
      /^(integer|text)$/.test(trial.stored(shape, field, rows[0]).column.family) &&
      !trial.stored(shape, field, rows[0]).column.isArray &&
      objects.every(({ [field.name]: value }) => /^(number|bigint|string)$/.test(typeof value)),
  );
  const buckets = new Map<string, Row[]>();
  for (const row of rows) {
    const key = String(sorters.map((field) => trial.stored(shape, field, row).plain));
    if (!buckets.get(key)?.push(row)) buckets.set(key, [row]);
  }

  const pairs: Pair[] = [];
  const strays = objects.filter((object) => {
    const bucket = buckets.get(String(sorters.map(({ name }) => object[name]))) ?? [];
    return !place(object, bucket, new Set());
  });

  /** A value that the driver has changed passes for any other, so an earlier pair may have to yield. */
  function place(object: any, free: Row[], tried: Set<Pair>): boolean {
    const at = free.findIndex((row) => isSound({ object, row }));
    if (at >= 0) return pairs.push({ object, row: free.splice(at, 1)[0] }) > 0;
    return (
      free.length > 0 &&
      rows.length <= 40 &&
      pairs.some((pair) => {
        if (tried.has(pair) || !isSound({ object, row: pair.row })) return false;
        return place(pair.object, free, tried.add(pair)) && Boolean((pair.object = object));
      })
    );
  }

  const left = [...buckets.values()].flat().slice(0, 200);
  const problems = strays.slice(0, 4).flatMap((object) => {
    const candidates = left.map((row) => flaws({ object, row }));
    return candidates.sort((a, b) => a.length - b.length)[0] ?? [];
  });
  if (objects.length !== rows.length) problems.unshift(`${objects.length} of ${rows.length} rows`);
  return {
    pairs: pairs.sort((a, b) => (a.row < b.row ? -1 : 1)),
    problems: [...new Set(problems)],
  };
}
