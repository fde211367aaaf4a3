/** Throws unless the object has these members, which TypeORM does not promise to keep. */
export function expectInternals(owner: unknown, ...names: string[]): void {
  const missing = names.find((name) => Object(owner)[name] === undefined);
  if (missing === undefined) return;
  throw new Error(
    `The generated helpers need "${missing}", which TypeORM ${loadedVersion()} does not have. ` +
      "They were tested with 0.3.31 and 1.1.4. Use one of those, or update entity-codegen and generate again.",
  );
}

/** TypeORM does not export its version. This needs no import, so that it bundles for any platform. */
function loadedVersion(): string {
  try {
    const { process } = Object(globalThis);
    const load = process.getBuiltinModule("module").createRequire(process.execPath);
    const entry = Object.keys(load.cache).find((path) => /[\\/]typeorm[\\/]index\.js$/.test(path));
    return load(entry?.replace(/index\.js$/, "package.json")).version;
  } catch {
    return "in this version";
  }
}

/** Wraps a method. `proceed` calls the original: with the same arguments, unless it is given others. */
export function patch<Self extends object, Args extends unknown[], Result>(
  owner: Self,
  name: string,
  wrapper: (self: Self, proceed: (...others: unknown[]) => Result, ...args: Args) => Result,
): void {
  expectInternals(owner, name);
  const original: (...args: unknown[]) => Result = Object(owner)[name];
  Object(owner)[name] = function (this: Self, ...args: Args): Result {
    const proceed = (...others: unknown[]): Result =>
      original.apply(this, others.length > 0 ? others : args);
    return wrapper(this, proceed, ...args);
  };
}
