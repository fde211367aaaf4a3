/** Each item after those that it needs, as far as cycles allow, and otherwise as given. */
export function inDependencyOrder<Item>(
  items: readonly Item[],
  needsOf: (item: Item) => readonly Item[],
): Item[] {
  const ordered: Item[] = [];
  const seen = new Set<Item>();
  // A stack of its own, since a chain may be longer than the call stack is deep.
  const stack: { item?: Item; needs: Iterator<Item> }[] = [{ needs: items.values() }];
  for (let top; (top = stack.at(-1));) {
    const next = top.needs.next();
    if (next.done) {
      stack.pop();
      if (top.item !== undefined) ordered.push(top.item);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ item: next.value, needs: needsOf(next.value).values() });
    }
  }
  return ordered;
}

/** Gives each item one of those that it both leads to and is reached from, the same for all of them. */
export function cycleLeaders<Item>(
  items: readonly Item[],
  needsOf: (item: Item) => readonly Item[],
): Map<Item, Item> {
  const ordered = inDependencyOrder(items, needsOf);
  const neededBy = new Map(ordered.map((item): [Item, Item[]] => [item, []]));
  for (const item of ordered) for (const need of needsOf(item)) neededBy.get(need)?.push(item);
  // Kosaraju's algorithm: backwards from the last of the order, only its own cycle is still open.
  const leaders = new Map<Item, Item>();
  for (const leader of ordered.reverse()) {
    const members = [leader];
    for (const member of members) {
      if (leaders.has(member)) continue;
      leaders.set(member, leader);
      for (const other of neededBy.get(member) ?? []) members.push(other);
    }
  }
  return leaders;
}
