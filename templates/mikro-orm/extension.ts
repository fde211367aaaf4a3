import { Type, type EntityManager, type Platform } from "@mikro-orm/core";
import { expectInternals } from "./internals";
import type { Meta, Orm, Values, Write } from "./orm-model";

/**
 * Runs once for each instance that discovers an entity which asks for it. `has` tells those entities
 * from all others. The function that it may give is then called with each of them.
 */
export interface Install {
  (orm: Orm, has: (meta: Meta | undefined) => meta is Meta): ((meta: Meta) => void) | void;
  isFirst?: boolean;
}

/** Puts `around` in the place of one object's method, which it is handed before the arguments. */
export function wrapMethod<Result = unknown>(
  owner: object,
  name: string,
  around: (original: (...args: unknown[]) => Result, ...args: never[]) => unknown,
): void {
  expectInternals(owner, name);
  const original = (Reflect.get(owner, name) as (...args: unknown[]) => Result).bind(owner);
  Reflect.set(owner, name, (...args: never[]) => around(original, ...args));
}

const wrapped = new WeakMap<object, string[]>();

/** The same once for a whole class, where an instance has not the objects of its forks at hand. */
export function wrapClassMethod<Self>(
  { prototype }: { prototype: object },
  name: string,
  around: (self: Self, original: never, ...args: never[]) => unknown,
): void {
  const names = wrapped.get(around) ?? [];
  if (names.includes(name)) return;
  wrapped.set(around, [...names, name]);
  expectInternals(prototype, name);
  const original = Reflect.get(prototype, name) as (...args: never[]) => unknown;
  Reflect.set(prototype, name, function (this: Self, ...args: never[]) {
    return around(this, original.bind(this) as never, ...args);
  });
}

/** The name by which both versions find an entity. */
export function nameOf(meta: Meta): unknown {
  return "uniqueName" in meta ? meta.class : meta.className;
}

export function addHook(meta: Meta, events: string[], hook: (write: Write) => unknown): void {
  for (const event of events) meta.hooks[event] = [hook, ...(meta.hooks[event] ?? [])];
}

export function propertiesOf(schema: { meta: object }): Record<string, Values> {
  expectInternals(schema.meta, "properties");
  return (schema.meta as { properties: Record<string, Values> }).properties;
}

const installs: Install[] = [];

/** Asks for `install` in each instance that discovers this schema, and in no other. */
export function extend(schema: { meta: object }, install: Install): void {
  const type = new Signal(install);
  if (!installs.includes(install)) installs.push(install);
  const name = `__extension${installs.indexOf(install)}`;
  propertiesOf(schema)[name] = { type, persist: false, hydrate: false, hidden: true };
}

/** A type is all that discovery tells of its instance. This one's property then removes itself. */
class Signal extends Type {
  private readonly install: Install;

  constructor(install: Install) {
    super();
    this.install = install;
  }

  override get name(): string {
    if (this.meta && this.prop) Reflect.deleteProperty(this.meta.properties, this.prop.name);
    request(this, this.install);
    return super.name;
  }
}

const requests = new WeakMap<Platform, Map<Install, Set<Meta>>>();

/** The same from a type. Discovery asks for a type's name once it has told it of its entity. */
export function request({ platform, meta }: Type<unknown, unknown>, install: Install): void {
  if (!platform || !meta) return;
  const known = requests.get(platform) ?? watch(platform);
  known.set(install, (known.get(install) ?? new Set<Meta>()).add(meta as never));
}

interface Storage {
  find(entity: unknown): Meta | undefined;
  [Symbol.iterator](): Iterator<Meta>;
}

/** Entities are decorated when all are discovered, and before any is used. */
function watch(platform: Platform): Map<Install, Set<Meta>> {
  const asked = new Map<Install, Set<Meta>>();
  const installed = new Map<Install, { roots: Set<object>; prepare: ReturnType<Install> }>();
  const config = platform.getConfig();
  const driver = config.getDriver();

  function start(storage: Storage, em: EntityManager): void {
    const [comparator, hydrator] = [em.getComparator(), em.getHydrator()];
    const metaOf = (entity: unknown): Meta | undefined => storage.find(entity);
    const orm = { em, config, platform, driver, comparator, hydrator, metaOf } as unknown as Orm;
    const inOrder = [...asked].sort(([a], [b]) => Number(!a.isFirst) - Number(!b.isFirst));
    for (const [install, metas] of inOrder) {
      const roots = installed.get(install)?.roots ?? new Set<object>();
      const has = (meta: Meta | undefined): meta is Meta => roots.has(meta?.root.class ?? {});
      if (!installed.has(install)) installed.set(install, { roots, prepare: install(orm, has) });
      const added = new Set([...metas].map(({ root }) => root.class));
      for (const root of added) if (roots.has(root)) added.delete(root);
      for (const root of added) roots.add(root);
      const { prepare } = installed.get(install)!;
      for (const meta of storage) if (prepare && added.has(meta.root.class)) prepare(meta);
    }
    asked.clear();
  }

  let watched: Storage | undefined;
  function awaitEntities(storage: Storage | undefined): void {
    if (!storage || storage === watched) return;
    wrapMethod((watched = storage), "decorate", (decorate, em: EntityManager) => {
      start(storage, em);
      return decorate(em);
    });
  }
  awaitEntities(driver.getMetadata() as unknown as Storage | undefined);
  wrapMethod(driver, "setMetadata", (setMetadata, storage: Storage) => {
    awaitEntities(storage);
    return setMetadata(storage);
  });
  requests.set(platform, asked);
  return asked;
}
