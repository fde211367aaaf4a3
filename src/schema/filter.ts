import picomatch from "picomatch";
import { compact, indexBy } from "../support/collections";
import { quoted, type Warn } from "../support/problems";
import { didYouMean } from "../support/suggest";
import { withUsedCollations } from "./collations";
import { keyOf } from "./names";
import { withUsedSequences } from "./sequences";
import { typesNamedBy } from "./type-names";
import type { DialectName, QualifiedName, Schema, Table } from "./types";

export interface TableFilter {
  /** Default: every schema that is not the system's. In MySQL and Oracle, the connection's. */
  readonly schemas?: readonly string[];
  /** Globs on `table` or `schema.table`. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export function filterSchema(schema: Schema, filter: TableFilter, warn: Warn): Schema {
  const { schemas = [], include = [], exclude = [] } = filter;
  const inSchemas = (item: QualifiedName): boolean =>
    schemas.length === 0 ||
    item.schema === "" ||
    isNamedSchema(item.schema, schemas, schema.dialect);
  const candidates = schema.tables.filter(inSchemas);

  for (const name of schemas) {
    const isInIt = (table: Table): boolean =>
      table.schema === "" || isNamedSchema(table.schema, [name], schema.dialect);
    if (candidates.some(isInIt)) continue;
    warn("unmatched-filter", `There is no table in the schema ${quoted(name)}.`);
  }
  const included = new Set(
    include.flatMap((glob) => {
      const matches = candidates.filter(matcherFor(glob));
      if (matches.length === 0) warnOfNoMatch(glob, candidates, warn);
      return matches;
    }),
  );
  const excluded = exclude.map(matcherFor);
  const tables = candidates.filter(
    (table) => (include.length === 0 || included.has(table)) && !excluded.some((is) => is(table)),
  );

  // A type is kept if a remaining table uses it, or if nothing narrows its schema down.
  const used = typesUsedBy(tables, schema);
  const keep = (type: QualifiedName): boolean =>
    used.has(keyOf(type)) || (include.length === 0 && inSchemas(type));
  const types = schema.types?.filter(keep);
  const filtered = compact({
    ...schema,
    types: types?.length ? types : undefined,
    tables,
    enums: schema.enums.filter(keep),
    domains: schema.domains.filter(keep),
  });
  return withUsedSequences(
    withUsedCollations(filtered, schema.collations ?? []),
    schema.sequences ?? [],
  );
}

/** Oracle stores an unquoted name in upper case, and SQL Server mostly ignores a name's case. */
export function isNamedSchema(
  schema: string,
  names: readonly string[],
  dialect: DialectName,
): boolean {
  const stored = dialect === "mssql" ? schema.toUpperCase() : schema;
  const isFolded = dialect === "mssql" || dialect === "oracle";
  return names.some((name) => name === schema || (isFolded && name.toUpperCase() === stored));
}

function matcherFor(glob: string): (table: Table) => boolean {
  // A slash is an ordinary character in a table's name.
  const plain = (text: string): string => text.replaceAll("/", "\u2215");
  const matches = glob === "" ? () => false : picomatch(plain(glob), { dot: true, windows: false });
  return (table) => matches(plain(table.name)) || matches(plain(`${table.schema}.${table.name}`));
}

function warnOfNoMatch(glob: string, tables: readonly Table[], warn: Warn): void {
  const names = tables.map((table) => table.name);
  const hint = didYouMean(glob, names) ?? "";
  warn("unmatched-filter", `No table matches the pattern ${quoted(glob)}. ${hint}`.trim());
}

function typesUsedBy(tables: readonly Table[], { domains, types = [] }: Schema): Set<string> {
  const byName = indexBy([...domains, ...types], keyOf);
  const columnTypes = new Set(tables.flatMap((table) => table.columns.map(({ type }) => type)));
  const used = new Set([...columnTypes].flatMap(typesNamedBy).map(keyOf));
  for (const key of used) {
    const type = byName.get(key);
    for (const name of type ? typesNamedBy(type) : []) used.add(keyOf(name));
  }
  return used;
}
