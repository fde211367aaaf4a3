// TypeORM names a join after its relation, and the database cannot tell `userId` from `userid`.
import { DriverUtils } from "typeorm/driver/DriverUtils.js";
import { patch } from "./internals";

/** The spellings that each alias has had. The first stays as it is, and the others get a number. */
const spellings = new Map<string, string[]>();

export function twinAliases(): void {
  patch(
    DriverUtils,
    "buildAlias",
    (
      _,
      proceed: (...args: unknown[]) => string,
      driver: unknown,
      options?: { joiner?: string },
    ) => {
      const alias = proceed();
      if (options?.joiner !== "__") return alias;
      const known = spellings.get(alias.toLowerCase()) ?? [];
      if (!known.includes(alias)) known.push(alias);
      spellings.set(alias.toLowerCase(), known);
      const place = known.indexOf(alias);
      return place === 0 ? alias : proceed(driver, options, alias, String(place + 1));
    },
  );
}
