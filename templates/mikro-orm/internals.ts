import { Utils } from "@mikro-orm/core";

/** Throws unless the object has these members, which MikroORM does not promise to keep. */
export function expectInternals(owner: unknown, ...names: string[]): void {
  const missing = names.find((name) => Object(owner)[name] === undefined);
  if (missing === undefined) return;
  throw new Error(
    `The generated helpers need "${missing}", which MikroORM ${Utils.getORMVersion()} does not have. ` +
      "They were tested with 6.6 and 7.2. Use one of those, or update entity-codegen and generate again.",
  );
}
