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
