import { stringList, stringLiteral } from "../../emit/literals";
import { keyOf } from "../../schema/names";
import type { DialectName, Index } from "../../schema/types";
import { quoted } from "../../support/problems";
import { classReference, type ClassFile } from "./class-references";
import { decorator, flag, optionalText, type Decorator } from "./decorator";
import { deferralCode, foreignKeyOptions } from "./foreign-key-options";
import { indexedColumns } from "./mapped-table";

/** The class's share of its table's constraints and indexes, without the keys of its relations. */
export function constraintDecorators(file: ClassFile): Decorator[] {
  const { entity, scope, context } = file;
  const { table } = entity;
  const mapped = context.tableOf(entity);
  if (table.kind !== "table" && file.sync.modeOf(mapped) === "off") return [];
  const fields = (columns: readonly string[]): string => stringList(mapped.properties(columns));
  const isOwn = (columns: readonly string[]): boolean => mapped.ownerOf(columns) === entity;

  const uniques = table.uniques
    .filter(({ columns }) => mapped.has(columns) && isOwn(columns))
    .map(({ name, columns, deferrable }) =>
      context.model.dialect === "mysql" && name !== undefined && file.sync.constraintNames.has(name)
        ? unsynchronizedIndex(name, "a foreign key has the same name", file)
        : decorator(scope, "Unique", optionalText(name), fields(columns), {
            deferrable: deferralCode(deferrable),
          }),
    );
  const foreignKeys = table.foreignKeys.flatMap((key) => {
    const target = context.tables.get(keyOf(key.references));
    const isMapped =
      target?.has(key.referencedColumns) && mapped.has(key.columns) && isOwn(key.columns);
    if (!target || !isMapped || file.relations.isDeclaredByRelation(key)) return [];
    const columns = [key.columns, key.referencedColumns].map(stringList);
    const options = { name: optionalText(key.name), ...foreignKeyOptions(key) };
    return decorator(scope, "ForeignKey", classReference(target.root, file), ...columns, options);
  });
  return [
    ...uniques,
    ...table.indexes
      .filter((index) => isOwn(indexedColumns(index)))
      .flatMap((index) => indexDecorator(index, file)),
    ...(entity.parent ? [] : [...checkDecorators(file), ...exclusionDecorators(file)]),
    ...foreignKeys,
  ];
}

function checkDecorators({ entity: { table }, scope, context }: ClassFile): Decorator[] {
  if (context.model.dialect !== "mysql")
    return table.checks.map(({ name, sql }) =>
      decorator(scope, "Check", optionalText(name), stringLiteral(sql)),
    );
  for (const { name, sql } of table.checks) {
    const check = `The check ${quoted(name ?? sql)} on ${context.label(table)}`;
    context.warn(
      "not-synchronized",
      `${check} is left out: on MySQL, TypeORM neither creates nor drops checks.`,
    );
  }
  return [];
}

function exclusionDecorators({ entity: { table }, scope }: ClassFile): Decorator[] {
  return (table.exclusions ?? []).map(({ name, sql }) =>
    decorator(scope, "Exclusion", optionalText(name), stringLiteral(sql)),
  );
}

function indexDecorator(index: Index, file: ClassFile): Decorator[] {
  const { entity, scope, context, sync } = file;
  const { dialect } = context.model;
  const mapped = context.tableOf(entity);
  const { name, unique, method, where } = index;
  const columns = indexedColumns(index);

  const isHidden = sync.constraintNames.has(name);
  const comesWithKey = entity.table.foreignKeys.some(
    (key) => key.name === name && key.columns.join("\0") === columns.join("\0"),
  );
  // MySQL makes this one for its foreign key.
  if (isHidden && comesWithKey && dialect === "mysql" && !unique) return [];
  const obstacle = isHidden ? "a constraint has the same name" : obstacleOf(index, dialect);
  if (obstacle || !mapped.has(columns)) {
    const cause = obstacle ?? "one of its columns has no field";
    if (name !== undefined) return [unsynchronizedIndex(name, cause, file)];
    context.warn(
      "not-synchronized",
      `An index on ${context.label(entity.table)} is left out: ${cause}.`,
    );
    return [];
  }
  return [
    decorator(scope, "Index", optionalText(name), stringList(mapped.properties(columns)), {
      unique: flag(unique),
      spatial: flag(method === "gist" || method === "spatial"),
      fulltext: flag(method === "fulltext"),
      where: optionalText(where),
    }),
  ];
}

function unsynchronizedIndex(
  name: string,
  cause: string,
  { entity, scope, context }: ClassFile,
): Decorator {
  const index = `The index ${quoted(name)} on ${context.label(entity.table)}`;
  context.warn("not-synchronized", `${index} is marked as not synchronized: ${cause}.`);
  return decorator(scope, "Index", stringLiteral(name), { synchronize: "false" });
}

function obstacleOf(
  { parts, method, include, disabled }: Index,
  dialect: DialectName,
): string | undefined {
  const methods =
    dialect === "postgres" ? ["gist"] : dialect === "mysql" ? ["fulltext", "spatial"] : [];
  const features = {
    "an expression": parts.some((part) => part.column === undefined),
    "a sort order": parts.some((part) => part.descending || part.nulls),
    "a prefix length": method !== "spatial" && parts.some((part) => part.length !== undefined),
    "an operator class": parts.some((part) => part.operatorClass !== undefined),
    "a repeated column": new Set(parts.map((part) => part.column)).size < parts.length,
    "included columns": include !== undefined,
    "a disabled index": disabled,
    [`the method ${method}`]: method !== undefined && !methods.includes(method),
  };
  const feature = Object.keys(features).find((name) => features[name]);
  return feature && `TypeORM cannot declare ${feature}`;
}
