import { flag, optionalText, stringList, stringLiteral } from "../../emit/literals";
import type { DecoratorUse } from "../../emit/statements";
import { indexedColumns, missingFeature } from "../../mapping/indexes";
import { keyOf } from "../../schema/names";
import type { Index } from "../../schema/types";
import { sameList } from "../../support/collections";
import { quoted } from "../../support/problems";
import { classReference, type ClassFile } from "./class-references";
import { decorator, deferralCode, foreignKeyOptions } from "./decorator";
import { isDottedIndex } from "./quirks/dotted-names";
import { isHiddenUnique } from "./quirks/hidden-indexes";

/** The class's share of its table's constraints and indexes, without the keys of its relations. */
export function constraintDecorators(file: ClassFile): DecoratorUse[] {
  const { entity, scope, context } = file;
  const { table } = entity;
  const mapped = context.tableOf(entity);
  if (table.kind !== "table" && file.sync.modeOf(mapped) === "off") return [];
  const fields = (columns: readonly string[]): string => stringList(mapped.properties(columns));
  const isOwn = (columns: readonly string[]): boolean => mapped.ownerOf(columns) === entity;

  const uniques = table.uniques
    .filter(({ columns }) => mapped.has(columns) && isOwn(columns))
    .map((key) =>
      isHiddenUnique(key, file.sync)
        ? unsynchronizedIndex(key.name ?? "", "a foreign key has the same name", file)
        : decorator(scope, "Unique", optionalText(key.name), fields(key.columns), {
            deferrable: deferralCode(key.deferrable),
          }),
    );
  const foreignKeys = table.foreignKeys.flatMap((key) => {
    const target = context.tables.get(keyOf(key.references));
    const isMapped =
      target?.has(key.referencedColumns) && mapped.has(key.columns) && isOwn(key.columns);
    if (!target || !isMapped || file.relations.declared.has(key)) return [];
    const columns = [mapped.plainNames(key.columns), target.plainNames(key.referencedColumns)].map(
      stringList,
    );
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

function checkDecorators({ entity: { table }, scope, context }: ClassFile): DecoratorUse[] {
  if (context.profile.hasChecks)
    return table.checks.map(({ name, sql }) =>
      decorator(scope, "Check", optionalText(name), stringLiteral(sql)),
    );
  for (const { name, sql } of table.checks) {
    const check = `The check ${quoted(name ?? sql)} on ${context.label(table)}`;
    context.warn(
      "not-synchronized",
      `${check} is left out: on ${context.facts.title}, TypeORM neither creates nor drops checks.`,
    );
  }
  return [];
}

function exclusionDecorators({ entity: { table }, scope }: ClassFile): DecoratorUse[] {
  return (table.exclusions ?? []).map(({ name, sql }) =>
    decorator(scope, "Exclusion", optionalText(name), stringLiteral(sql)),
  );
}

function indexDecorator(index: Index, file: ClassFile): DecoratorUse[] {
  const { entity, scope, context, sync } = file;
  const mapped = context.tableOf(entity);
  const { name, unique, method, where } = index;
  const columns = indexedColumns(index);

  const isHidden = sync.hidingNames.has(name);
  const comesWithKey = entity.table.foreignKeys.some(
    (key) => key.name === name && sameList(key.columns, columns),
  );
  // The engine makes this one for its foreign key.
  if (isHidden && comesWithKey && context.engineHas("foreignKeyIndexes") && !unique) return [];
  const feature = isDottedIndex(index, context.model.dialect)
    ? "a name with a dot"
    : missingFeature(index, context.profile.indexes);
  const obstacle = isHidden
    ? "a constraint has the same name"
    : feature && `TypeORM cannot declare ${feature}`;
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
): DecoratorUse {
  const index = `The index ${quoted(name)} on ${context.label(entity.table)}`;
  context.warn("not-synchronized", `${index} is marked as not synchronized: ${cause}.`);
  return decorator(scope, "Index", stringLiteral(name), { synchronize: "false" });
}
