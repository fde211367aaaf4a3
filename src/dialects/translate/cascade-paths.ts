type Edges = Map<string, string[]>;

/** SQL Server wants the tables that one change reaches through foreign keys to form a tree. */
export class CascadePaths {
  readonly #children: Edges = new Map();
  readonly #parents: Edges = new Map();

  /** Adds the step, unless it would close a cycle or open a second path between two tables. */
  add(parent: string, child: string): boolean {
    const above = reach([parent], this.#parents);
    const leadingBelow = reach(reach([child], this.#children), this.#parents);
    for (const table of above) if (leadingBelow.has(table)) return false;
    link(this.#children, parent, child);
    link(this.#parents, child, parent);
    return true;
  }
}

function link(edges: Edges, from: string, to: string): void {
  if (!edges.get(from)?.push(to)) edges.set(from, [to]);
}

function reach(starts: Iterable<string>, edges: Edges): Set<string> {
  const reached = new Set(starts);
  for (const table of reached) for (const next of edges.get(table) ?? []) reached.add(next);
  return reached;
}
