import { domainColumnType } from "../../schema/column-type";
import { keyOf } from "../../schema/names";
import type { Domain, EnumType, Mixin, QualifiedName, Schema, Sequence } from "../../schema/types";
import { formatVersion } from "../../sources/yaml/definition";
import { namePart, writeName } from "../../sources/yaml/names";
import { TypeTable } from "../../sources/yaml/type-table";
import { indexBy } from "../../support/collections";
import { printEntry, type Node } from "./print-yaml";
import {
  asBlock,
  unlessEmpty,
  writeCheck,
  writeColumn,
  writeTable,
  type WriteContext,
} from "./write-table";
import { writeDefault, writeType } from "./write-value";

/** The text of a file from which `readSchemaFiles` gives the same Schema. */
export function writeSchema(schema: Schema, omittedTables: readonly QualifiedName[] = []): string {
  const { dialect, tables } = schema;
  const types = new TypeTable(dialect);
  for (const type of schema.enums) types.add(type, types.forEnum(type));
  for (const domain of schema.domains) types.add(domain, { type: domainColumnType(domain) });
  const context = { types, tables: indexBy(tables, keyOf) };

  function section<Item extends QualifiedName>(
    title: string,
    items: readonly Item[],
    write: (item: Item) => Node,
  ): string[] {
    return printSection(
      title,
      items.map((item) => [writeName(item, dialect), write(item)]),
    );
  }
  const ofKind = (isView: boolean): Schema["tables"] =>
    tables.filter(({ kind }) => (kind !== "table") === isView);
  const omitted = omittedTables.map((name) => writeName(name, dialect));
  const blocks = [
    `version: ${formatVersion}\ndialect: ${dialect}`,
    ...printSection(
      "collations",
      (schema.collations ?? []).map(({ name, sql }) => [name, { sql }]),
    ),
    ...section("enums", schema.enums, writeEnum),
    ...section("domains", schema.domains, (domain) => writeDomain(domain, types)),
    ...section("customTypes", schema.types ?? [], ({ sql }) => ({ sql })),
    ...section("sequences", schema.sequences ?? [], writeSequence),
    ...printSection(
      "mixins",
      schema.mixins.map((mixin) => [mixin.name, writeMixin(mixin, schema, context)]),
    ),
    ...section("tables", ofKind(false), (table) => writeTable(table, context)),
    ...section("views", ofKind(true), (view) => writeTable(view, context)),
    ...(omitted.length > 0 ? [printEntry("omitted", omitted, "")] : []),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Entries that take several lines are set apart. */
function printSection(title: string, entries: readonly (readonly [string, Node])[]): string[] {
  if (entries.length === 0) return [];
  const gap = entries.some(([, node]) => node instanceof Map) ? "\n\n" : "\n";
  return [`${title}:\n${entries.map(([name, node]) => printEntry(name, node, "  ")).join(gap)}`];
}

function writeEnum({ values, comment }: EnumType): Node {
  return comment === undefined ? values : { values, comment };
}

function writeSequence({ options, ownedBy }: Sequence): Node {
  return { options, ownedBy: ownedBy && [ownedBy.table, ownedBy.column].map(namePart).join(".") };
}

function writeDomain(domain: Domain, types: TypeTable): Node {
  return {
    ...writeType(domain.type, types),
    nullable: domain.nullable ? undefined : false,
    default: writeDefault(domain.default, domain.type, types.dialect),
    collation: domain.collation,
    checks: unlessEmpty(domain.checks.map(writeCheck)),
    comment: domain.comment,
  };
}

/** The Schema knows only a mixin's column names, so its tables list those columns too. */
function writeMixin(mixin: Mixin, schema: Schema, context: WriteContext): Node {
  const user = schema.tables.find((table) => table.mixins?.includes(mixin.name));
  const columns = mixin.columns.map((name): [string, Node] => {
    const column = user?.columns.find((candidate) => candidate.name === name);
    return [name, column ? writeColumn(column, context) : {}];
  });
  return asBlock({ comment: mixin.comment, columns: new Map(columns) });
}
