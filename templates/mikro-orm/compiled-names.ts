import { extend, type Install } from "./extension";
import { expectInternals } from "./internals";

/**
 * MikroORM compiles code whose variables it names after properties and tables. It may start one with
 * a digit, or give two names that are not ASCII one variable, and with that each other's conversions.
 */
export function compileSafely(schema: { meta: object }): void {
  extend(schema, compiledNames);
}

const compiledNames: Install = ({ hydrator, comparator }) => {
  const safeKey = (name: string): string =>
    name.replace(/^\d|\W/g, (found) => `$${found.charCodeAt(0)}$`);
  for (const compiler of [hydrator, comparator]) {
    expectInternals(compiler, "safeKey");
    Object.assign(compiler, { safeKey });
  }
};
