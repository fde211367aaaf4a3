import { ddlSyntaxes } from "../dialects/ddl-registry";
import { isNumberedInGroups } from "../schema/keys";
import type { QualifiedName, Table } from "../schema/types";
import { quoted } from "../support/problems";
import { sequenceOf } from "./defaults";
import type { Mapping } from "./mapping";

/**
 * Warns of what must exist before an ORM can create the tables. `isCreated` says which tables and
 * views it creates. With `hasSerials` it creates the sequence that is a column's whole default.
 * `types` are those that it names, where others would use a base type or create it.
 */
export function warnOfPrerequisites(
  { model, facts, warn }: Mapping,
  library: string,
  isCreated: (table: Table) => boolean,
  { hasSerials = false, types = [] }: { hasSerials?: boolean; types?: readonly string[] } = {},
): void {
  const { schema, dialect } = model;
  const tables = schema.tables.filter(isCreated);
  for (const table of facts.features.has("groupedNumbers") ? tables : []) {
    if (!table.columns.some((column) => isNumberedInGroups(column, table))) continue;
    warn(
      "not-created",
      `${library} cannot create ${quoted(table.name)} as it is: its numbered column leads no index, which needs MyISAM. Create it yourself.`,
    );
  }
  const withoutSerials = (table: Table): Table => ({
    ...table,
    columns: table.columns.map((column) =>
      sequenceOf(column) ? { ...column, default: undefined } : column,
    ),
  });
  const needs =
    ddlSyntaxes[dialect].needsOf?.({
      ...schema,
      tables: hasSerials ? tables.map(withoutSerials) : tables,
    }) ?? [];
  const partitions = schema.tables.flatMap((table) => table.partitions ?? []);
  const leftOut = [
    ...schema.tables.filter((table) => !isCreated(table)),
    ...partitions.map((name) => ({ ...name, kind: "table" })),
  ].filter((table) => tables.some((at) => refersTo(at, table)));
  const names = [...needs, ...types.map((name) => ({ kind: "type", name })), ...leftOut].map(
    ({ kind, name }) => `the ${kind === "materializedView" ? "view" : kind} ${quoted(name)}`,
  );
  if (names.length === 0) return;
  warn(
    "not-created",
    `${library} can create the tables only where these exist: ${[...new Set(names)].join(", ")}. Create them first; the \`sql\` target writes most.`,
  );
}

function refersTo(
  { foreignKeys, definition = "" }: Table,
  { schema, name }: QualifiedName,
): boolean {
  return (
    definition.includes(name) ||
    foreignKeys.some(({ references }) => references.name === name && references.schema === schema)
  );
}
