import { Changes } from "./changes";
import { connect, disconnect, replace } from "./relations";
import { get, mapKeyOf, set, stateOf, type Slot, type View } from "./state";

/** The live collection of a slot, made when it is first needed. */
export function viewOf(slot: Slot): View {
  if (slot.view) return slot.view;
  const key = mapKeyOf(slot.relation);
  const view =
    key !== undefined
      ? mapView(slot, key)
      : slot.relation.collection
        ? setView(slot)
        : listView(slot);
  for (const member of slot.members.keys()) view.add(member);
  return (slot.view = view);
}

function addAll({ entity, relation }: Slot, members: readonly object[]): void {
  Changes.of((changes) => members.forEach((member) => connect(entity, relation, member, changes)));
}

function removeOne({ entity, relation, members }: Slot, member: object | undefined): boolean {
  if (!member || !members.has(member)) return false;
  Changes.of((changes) => disconnect(entity, relation, member, changes));
  return true;
}

function replaceAll({ entity, relation }: Slot, members: readonly object[]): void {
  Changes.of((changes) => replace(entity, relation, members, changes));
}

const arrayMutators = [
  "copyWithin",
  "fill",
  "pop",
  "reverse",
  "shift",
  "sort",
  "splice",
  "unshift",
];

function listView(slot: Slot): View {
  const items: object[] = [];
  // A change is tried on a copy, so that the relation never sees the steps of a sort or splice.
  const edit = (change: (copy: object[]) => unknown): unknown => {
    const copy = [...items];
    const result = change(copy);
    replaceAll(
      slot,
      copy.filter(() => true),
    );
    return result === copy ? collection : result;
  };
  const collection: object[] = new Proxy(items, {
    get(_, key) {
      const member: unknown = Reflect.get(items, key);
      if (key === "push") return (...members: object[]) => (addAll(slot, members), items.length);
      if (!arrayMutators.includes(key as string)) return member;
      return (...args: unknown[]) =>
        edit((copy) => Reflect.apply(member as () => unknown, copy, args));
    },
    set: (_, key, value) => edit((copy) => Reflect.set(copy, key, value)) as boolean,
    deleteProperty: (_, key) => edit((copy) => Reflect.deleteProperty(copy, key)) as boolean,
  });
  return {
    collection,
    add: (member) => items.push(member),
    remove: (member) => items.splice(items.lastIndexOf(member), 1),
    reorder: () => [...slot.members.keys()].forEach((member, index) => (items[index] = member)),
  };
}

/** Replaces methods of one Set or Map, which otherwise stays an ordinary one. */
function withMethods<T extends object>(collection: T, methods: Partial<T>): T {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(collection, name, { value });
  return collection;
}

function setView(slot: Slot): View {
  const items = new Set<object>();
  const view = { collection: items, add: items.add.bind(items), remove: items.delete.bind(items) };
  withMethods(items, {
    add: (member) => (addAll(slot, [member]), items),
    delete: (member) => removeOne(slot, member),
    clear: () => replaceAll(slot, []),
  });
  return view;
}

/** A member whose key has no value yet is in the relation, and shows in the map once it has one. */
function mapView(slot: Slot, field: string): View {
  const items = new Map<unknown, object>();
  const [put, drop] = [items.set.bind(items), items.delete.bind(items)];
  const label = `${slot.relation.owner.definition.name}.${slot.relation.name}`;
  return {
    collection: withMethods(items, {
      set(key, member) {
        const held = get(member, field) ?? key;
        if (held !== key)
          throw new TypeError(`${label} is keyed by ${field}, which is ${held} and not ${key}.`);
        if (items.get(key) !== member) removeOne(slot, items.get(key));
        if (get(member, field) !== key) set(member, field, key);
        addAll(slot, [member]);
        return items;
      },
      delete: (key) => removeOne(slot, items.get(key)),
      clear: () => replaceAll(slot, []),
    }),
    check(member, key) {
      if ((items.get(key) ?? member) !== member)
        throw new TypeError(`${label} already has the ${field} ${key}.`);
    },
    add(member) {
      (stateOf(member).maps ??= new Set()).add(slot);
      if (get(member, field) !== undefined) put(get(member, field), member);
    },
    remove(member) {
      stateOf(member).maps?.delete(slot);
      if (items.get(get(member, field)) === member) drop(get(member, field));
    },
  };
}
