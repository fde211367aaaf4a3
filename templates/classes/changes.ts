import { mappingOf, type Entity } from "./mapping";
import { get, membersOf, stateOf } from "./state";

/** What a listener is told: the members that came and went, or a value and the one before it. */
export type Change<T> = [NonNullable<T>] extends [Iterable<infer Item>]
  ? [MemberOf<Item>] extends [Entity]
    ? { added: MemberOf<Item>[]; removed: MemberOf<Item>[] }
    : { value: T; previous: T }
  : { value: T; previous: T };

type MemberOf<Item> = Item extends [unknown, infer Member] ? Member : Item;

/** The observed properties that one operation touches. Listeners run once all is in step again. */
export class Changes {
  private pending: Map<unknown, () => void> | undefined;

  static of(operation: (changes: Changes) => void): void {
    const changes = new Changes();
    operation(changes);
    changes.pending?.forEach((report) => report());
  }

  /** To be called before the property changes. */
  touch(entity: object, name: string): void {
    const listeners = stateOf(entity).listeners?.get(name);
    if (!listeners || this.pending?.has(listeners)) return;
    const compare = comparer(entity, name);
    (this.pending ??= new Map()).set(listeners, () => {
      const change = compare();
      if (change) for (const listener of [...listeners]) listener(change as never);
    });
  }
}

function comparer(entity: object, name: string): () => object | undefined {
  const relation = mappingOf(entity).relations.get(name);
  if (!relation?.many) {
    const previous = get(entity, name);
    return () =>
      Object.is(get(entity, name), previous) ? undefined : { value: get(entity, name), previous };
  }
  const before = new Set(membersOf(entity, relation));
  return () => {
    const added = membersOf(entity, relation).filter((member) => !before.delete(member));
    return added.length + before.size > 0 ? { added, removed: [...before] } : undefined;
  };
}
