import { isDeepStrictEqual } from "node:util";
import { retryWhileChanging, SchemaChanged } from "./retry-while-changing";

/**
 * For a catalog with no snapshots. A read counts if `version` is the same before and after it, or
 * if it repeats the read before it: truncating a table or rebuilding an index moves the version too.
 */
export function readUnchanged<Rows>(
  version: () => Promise<unknown>,
  read: () => Promise<Rows>,
  isChange: (error: unknown) => boolean,
): Promise<Rows> {
  let previous: Rows | undefined;
  return retryWhileChanging(async () => {
    const before = await version();
    const rows = await read();
    if (isDeepStrictEqual(await version(), before) || isDeepStrictEqual(rows, previous))
      return rows;
    previous = rows;
    throw new SchemaChanged();
  }, isChange);
}
