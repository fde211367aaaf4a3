// Which classes get `@Lossless()`, and the file that puts it together.
import { objectLiteral } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { DecoratorUse, TargetFile } from "../../emit/statements";
import { isNumberedInGroups } from "../../schema/keys";
import type { ClassFile } from "./class-references";
import type { TypeOrmContext } from "./context";
import type { MappedColumn, MappedTable } from "./mapped-table";
import { hasOpaqueKey } from "./profile/links";
import { foundations, isTriggered, safeguards, type Safeguard } from "./profile/safeguards";

const moduleName = "typeorm.lossless";

function safeguardsOf(table: MappedTable, context: TypeOrmContext): Safeguard[] {
  const columns = [...table.columns.values()];
  return [...foundations, ...safeguards[context.model.dialect]].filter(
    ({ isNeeded, concerns }) =>
      isNeeded?.(table, context) || columns.some((it) => concerns?.(it, context, table)),
  );
}

export function isSafeguarded(
  column: MappedColumn,
  table: MappedTable,
  context: TypeOrmContext,
): boolean {
  return safeguards[context.model.dialect].some(({ concerns }) =>
    concerns?.(column, context, table),
  );
}

export function losslessDecorators({ entity, scope, context }: ClassFile): DecoratorUse[] {
  const table = context.tableOf(entity);
  if (safeguardsOf(table, context).length === 0) return [];
  const isGuessed = table.isKeyless && entity.table.kind === "table" && table.columns.size > 0;
  if (isGuessed) {
    context.warn(
      "no-primary-key",
      `${entity.className} has no key, so saving a change or removing throws if another row has the same values. Add a primary key, or declare one in models.${entity.className}.`,
    );
  }
  if (entity.table.kind === "table" && table.columns.size === 0)
    context.warn(
      "read-only",
      `${entity.className} has no column, so saving or removing throws. Use SQL.`,
    );
  const name = scope.value(`./${moduleName}`, "Lossless");
  const traits = objectLiteral({
    keyless: isGuessed && "true",
    opaque: hasOpaqueKey(table, context) && "true",
    triggers: isTriggered(table) && "true",
    grouped:
      context.engineHas("groupedNumbers") &&
      entity.table.columns.some((column) => isNumberedInGroups(column, entity.table)) &&
      "true",
  });
  return [{ name, arguments: traits === "{}" ? [] : [traits] }];
}

export function losslessFile(context: TypeOrmContext): TargetFile[] {
  const needed = new Set([...context.tables.values()].flatMap((it) => safeguardsOf(it, context)));
  if (needed.size === 0) return [];
  const scope = new ModuleScope(moduleName, context.extension, ["Lossless"]);
  const used = safeguards[context.model.dialect].filter((it) => needed.has(it));
  const isFounded = [...needed].some(({ isNeeded }) => isNeeded) || used.some(isAboutDates);
  const names = [...(isFounded ? foundations : []), ...used].map(({ file }) =>
    scope.value(
      context.support.module(file),
      file.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
    ),
  );
  const combine = scope.value(context.support.module("marks"), "correctedBy");
  const docs = "/** Keeps TypeORM from losing or changing the values of this entity. */";
  return [scope.file([`${docs}\nexport const Lossless = ${combine}(${names.join(", ")});`])];
}

/** A Date that remembers its text is compared by that. */
function isAboutDates({ file }: Safeguard): boolean {
  return file.endsWith("-dates");
}
