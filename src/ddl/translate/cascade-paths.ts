type Edges = Map<string, string[]>;

/** SQL Server wants the tables that one change reaches through foreign keys to form a tree. */
export class CascadePaths {
  readonly #children: Edges = new Map();
  readonly #parents: Edges = new Map();
  /** Leads from a table to the one that stands for all tables connected with it. */
  readonly #groups = new Map<string, string>();

  /** Adds the step, unless it would close a cycle or open a second path between two tables. */
  add(parent: string, child: string): boolean {
    const [parentGroup, childGroup] = [this.#groupOf(parent), this.#groupOf(child)];
    // A step between two groups needs no search, which keeps long chains linear.
    if (parentGroup !== childGroup) this.#groups.set(childGroup, parentGroup);
    else if (this.#meet(parent, child)) return false;
    link(this.#children, parent, child);
    link(this.#parents, child, parent);
    return true;
  }

  #meet(parent: string, child: string): boolean {
    const leadingBelow = reach(reach([child], this.#children), this.#parents);
    return [...reach([parent], this.#parents)].some((table) => leadingBelow.has(table));
  }

  #groupOf(table: string): string {
    const path: string[] = [];
    let group = table;
    for (let next; (next = this.#groups.get(group)) !== undefined; group = next) path.push(group);
    for (const member of path) this.#groups.set(member, group);
    return group;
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
