import type { EntityMetadata } from "@mikro-orm/core";
import { OracleDriver } from "@mikro-orm/oracledb";
import { expectInternals } from "./internals";

type Spellings = Map<string, string>;

const known = new WeakMap<object, Spellings>();
let isPatched = false;

/**
 * MikroORM's driver for Oracle puts the names of a result in lower case, and then looks for them as
 * the entity spells them. This spells them so again. Results that become no entity stay as they are.
 */
export function keepColumnCase(): void {
  if (isPatched) return;
  const driver = OracleDriver.prototype;
  expectInternals(driver, "mapResult");
  const { mapResult } = driver;
  driver.mapResult = function (
    this: OracleDriver,
    ...[row, meta, populate, query, ...rest]: Parameters<typeof mapResult>
  ) {
    const [own, joined] = [meta && columnsOf(meta), query && aliasesOf(query)];
    const cells = Object.entries(row ?? {});
    const spelled = cells.map(([name, cell]) => [
      own?.get(name) ?? joined?.get(name) ?? name,
      cell,
    ]);
    return mapResult.call(this, row && Object.fromEntries(spelled), meta, populate, query, ...rest);
  } as typeof mapResult;
  isPatched = true;
}

function columnsOf<T>(meta: EntityMetadata<T>): Spellings {
  return spellings(meta, meta.className, () =>
    [...meta.root.props, ...meta.props].flatMap(({ fieldNames }) => fieldNames ?? []),
  );
}

/** The columns of joined tables are selected as `"a1__NAME"`. */
function aliasesOf(query: { getQuery(): string }): Spellings {
  return spellings(query, "The query", () =>
    Array.from(query.getQuery().matchAll(/"([^"]*)"/g), ([, name = ""]) => name).filter((name) =>
      name.includes("__"),
    ),
  );
}

function spellings(owner: object, label: string, names: () => string[]): Spellings {
  let found = known.get(owner);
  if (found) return found;
  found = new Map();
  for (const name of names()) {
    const other = found.get(name.toLowerCase()) ?? name;
    if (other !== name) {
      throw new Error(
        `${label} cannot be loaded: MikroORM does not tell "${other}" from "${name}".`,
      );
    }
    found.set(name.toLowerCase(), name);
  }
  known.set(owner, found);
  return found;
}
