import type { Entity, Field, Model, Relation, RelationKind } from "../../model/types";
import { storedType } from "../../schema/column-type";
import { displayName } from "../../schema/names";
import type { QualifiedName } from "../../schema/types";
import { count } from "../report";
import { printable, type Terminal } from "../terminal";

/** A member's name, its type, what it stands for in the database, and why it has the name. */
type Row = readonly [name: string, type: string, stored: string, reason: string];

const kindNames: Readonly<Record<RelationKind, string>> = {
  manyToOne: "many-to-one",
  oneToOne: "one-to-one",
  oneToMany: "one-to-many",
  manyToMany: "many-to-many",
};

export function modelAsText(model: Model, terminal: Terminal): string {
  const nameOf = (table: QualifiedName): string => displayName(table, model.dialect);
  const blocks = model.entities.map((entity) => {
    const rows: Row[] = [
      ...entity.fields.map((field) => fieldRow(field, entity)),
      ...entity.transients.map(({ name, reason }): Row => [name, "transient", "", reason]),
      ...entity.relations.map((relation) => relationRow(relation, nameOf)),
    ];
    const heading = [
      terminal.style("bold", oneLine(entity.className + inheritanceOf(entity))),
      oneLine(`${entity.table.kind} ${nameOf(entity.table)}`),
      terminal.style("dim", oneLine(entity.reason)),
    ];
    return [heading.join("  "), ...align(rows, terminal)].join("\n");
  });

  const list = (title: string, tables: readonly QualifiedName[]): string[] =>
    tables.length > 0 ? [oneLine(`${title}: ${tables.map(nameOf).join(", ")}`)] : [];
  const joinTables = model.joinTables.map(({ table }) => table);
  const relations = model.entities.reduce((sum, entity) => sum + entity.relations.length, 0);
  const footer = [
    ...list("Join tables, which get no class", joinTables),
    ...list("Left out", model.omittedTables),
    `${count(model.schema.tables.length, "table")}, ${count(relations, "relation")}`,
  ];
  return [...blocks, footer.join("\n")].join("\n\n");
}

function inheritanceOf({ parent }: Entity): string {
  if (!parent) return "";
  const strategy = parent.strategy === "joined" ? "joined" : "single table";
  return ` extends ${parent.className} (${strategy}${parent.inferred ? ", inferred" : ""})`;
}

function fieldRow({ name, column, nullable, reason }: Field, entity: Entity): Row {
  const key = entity.primaryKey.includes(column.name) ? " (primary key)" : "";
  const { domain, arrayOfDomain } = column.type;
  const declared = domain ? ` (${domain.name}${arrayOfDomain ? "[]" : ""})` : "";
  const type = storedType(column.type) + (nullable ? "?" : "") + declared;
  return [name, type, column.name + key, reason];
}

function relationRow(relation: Relation, nameOf: (table: QualifiedName) => string): Row {
  const { name, kind, target, origin, reason } = relation;
  const mark = origin === "foreignKey" ? "" : ` (${origin})`;
  return [name, `${kindNames[kind]} ${target}`, routeOf(relation, nameOf) + mark, reason];
}

function routeOf(relation: Relation, nameOf: (table: QualifiedName) => string): string {
  switch (relation.via) {
    case "key":
      return `by ${relation.columns.join(", ")}`;
    case "inverse":
      return `by their ${relation.referencedColumns.join(", ")}`;
    case "polymorphic":
      return `by ${[relation.typeColumn, ...relation.columns].join(", ")}`;
    case "joinTable":
      return `through ${nameOf(relation.joinTable)}`;
    case "through":
      return `through ${relation.association}`;
  }
}

function align(rows: readonly Row[], terminal: Terminal): string[] {
  // One long enum or composite key must not push every other row's reason off the screen.
  const widest = 40;
  const cells = rows.map((row) => row.map(oneLine));
  const widths = [0, 1, 2].map((index) =>
    cells.reduce((width, row) => Math.min(widest, Math.max(width, row[index]?.length ?? 0)), 0),
  );
  return cells.map((row) => {
    const padded = widths.map((width, index) => (row[index] ?? "").padEnd(width));
    return `  ${padded.join("  ")}  ${terminal.style("dim", row[3] ?? "")}`.trimEnd();
  });
}

function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, " ");
}
