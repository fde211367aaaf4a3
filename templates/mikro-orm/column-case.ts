import type { EntityMetadata } from "@mikro-orm/core";
import { extend, wrapMethod, type Install } from "./extension";

type Spellings = Map<string, string>;

const known = new WeakMap<object, Spellings>();

/**
 * MikroORM's driver for Oracle puts the names of a result in lower case, and then looks for them as
 * the entity spells them. This spells them so again. Results that become no entity stay as they are.
 */
export function keepColumnCase(schema: { meta: object }): void {
  extend(schema, columnCase);
}

type MapArgs = [
  row: object | undefined,
  meta?: EntityMetadata,
  populate?: unknown,
  query?: { getQuery(): string },
  ...rest: unknown[],
];

const columnCase: Install = ({ driver }) => {
  wrapMethod(
    driver,
    "mapResult",
    (mapResult, ...[row, meta, populate, query, ...rest]: MapArgs) => {
      const [own, joined] = [meta && columnsOf(meta), query && aliasesOf(query)];
      const cells = Object.entries(row ?? {});
      const spelled = cells.map(([name, cell]) => [
        own?.get(name) ?? joined?.get(name) ?? name,
        cell,
      ]);
      return mapResult(row && Object.fromEntries(spelled), meta, populate, query, ...rest);
    },
  );
};
columnCase.isFirst = true;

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
