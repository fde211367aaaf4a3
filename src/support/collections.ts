/** Orders by code unit, so that the result is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ item }) => item);
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function indexBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T> {
  const index = new Map<Key, T>();
  for (const item of items) index.set(keyOf(item), item);
  return index;
}

export function sameMembers<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item) => b.includes(item));
}

export function sameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Reads a record whose keys are users' names, where `constructor` is a name like any other. */
export function own<T>(
  record: Readonly<Record<string, T>> | undefined,
  key: string,
): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Leaves out the keys whose value is `undefined`, so that equal data has one shape. */
export function compact<T extends object>(value: T): T {
  const result: Partial<T> = {};
  for (const key in value) if (value[key] !== undefined) result[key] = value[key];
  return result as T;
}

/** For a look-up that earlier checks guarantee. A miss is a bug, not the user's mistake. */
export function expectFound<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`Internal error: ${what} is missing.`);
  return value;
}

/** One value under several keys. */
export function each<Key extends string, const Value>(
  keys: Key[],
  value: Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, value])) as Record<Key, Value>;
}

/** Of the items that have one key, the first. `taken` are keys that none may have. */
export function uniqueBy<T, Key>(
  items: readonly T[],
  keyOf: (item: T) => Key,
  taken: Key[] = [],
): T[] {
  const seen = new Set(taken);
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

export function byPosition<Row extends { position: number }>(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => a.position - b.position);
}
