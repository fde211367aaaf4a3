import { indexModules, type IndexExport } from "../../emit/index-modules";
import { docsOf, memberKey } from "../../emit/literals";
import { ModuleScope, type ImportExtension } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import { enumExports, enumsFile } from "../../emit/value-types";
import type { RowModel } from "../../model/types";
import { rowMembers, type RowContext } from "../rows/row-members";
import type { Target } from "../target";
import { ColumnTypes } from "./column-types";
import { SharedTypes } from "./shared-types";
import { tableKeys, warnOfOneWayColumns } from "./table-keys";

const databaseName = "DB";

export const kysely: Target = {
  shownNames: ["class", "module"],
  render(model, { options, importExtension, warn }) {
    const context = { dialect: model.dialect, options: options.kysely ?? {}, warn };
    const shared = new SharedTypes(importExtension);
    const tables = model.rows.map((row) => tableFile(row, shared, importExtension, context));
    const exports: IndexExport[] = [
      ...model.rows.map((of) => ({ from: `./${of.module}`, name: of.className, isType: true, of })),
      ...enumExports(model),
      ...shared.names.map((name) => ({ from: shared.from, name, isType: true })),
    ];
    const index = {
      exports: exports.filter(({ name }) => name !== databaseName),
      more: (scope: ModuleScope) => [databaseInterface(model.rows, scope, context)],
    };
    return [
      ...tables,
      ...enumsFile(model),
      ...shared.files(),
      ...indexModules(model, index, importExtension),
    ];
  },
};

function tableFile(
  row: RowModel,
  shared: SharedTypes,
  extension: ImportExtension,
  context: RowContext,
): TargetFile {
  const scope = new ModuleScope(row.module, extension, [row.className]);
  const types = new ColumnTypes(context.dialect, shared, scope);
  const members = rowMembers(row, context);
  if (context.options.camelCase) warnOfOneWayColumns(row, members, context);
  const properties = members.map((member) => ({
    name: memberKey(member.key),
    type: types.of(member, row.table.kind !== "table"),
    docs: docsOf(member.field.comment),
  }));
  const table = { name: row.className, isExported: true, docs: docsOf(row.comment), properties };
  return { path: `${row.module}.ts`, statements: [...scope.imports(), { interface: table }] };
}

function databaseInterface(
  rows: readonly RowModel[],
  scope: ModuleScope,
  context: RowContext,
): Statement {
  const name = scope.declare(databaseName);
  const properties = Array.from(tableKeys(rows, context), ([key, { module, className }]) => ({
    name: memberKey(key),
    type: scope.type(`./${module}`, className),
  }));
  const docs = ["The tables and views, for `new Kysely<DB>()`."];
  return { interface: { name, isExported: true, docs, properties } };
}
