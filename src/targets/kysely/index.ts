import { docsOf, memberKey } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import { exportOf, indexModules, type IndexExport } from "../../mapping/files/index-modules";
import { enumExports, enumsFile } from "../../mapping/files/shared-files";
import type { RowModel } from "../../model/types";
import { quoted } from "../../support/problems";
import type { Target } from "../target";
import { ColumnTypes } from "./column-types";
import { KyselyContext } from "./context";
import { tableKeys, warnOfOneWayColumns } from "./table-keys";

const databaseName = "DB";

export const kysely: Target = {
  shownNames: ["class", "module"],
  render(model, given) {
    const context = new KyselyContext(model, given.options.kysely ?? {}, given);
    const { shared } = context;
    const tables = model.rows.map((row) => tableFile(row, context));
    const exports: IndexExport[] = [
      ...model.rows.map((row) => exportOf(row, row.className, true)),
      ...enumExports(model),
      ...shared.names.map((name) => ({ from: shared.from, name, isType: true })),
    ];
    const index = {
      exports: exports.filter(({ name }) => name !== databaseName),
      more: (scope: ModuleScope) => [databaseInterface(scope, context)],
    };
    return [...tables, ...enumsFile(model), ...shared.files(), ...indexModules(context, index)];
  },
};

function tableFile(row: RowModel, context: KyselyContext): TargetFile {
  const scope = new ModuleScope(row.module, context.extension, [row.className]);
  const types = new ColumnTypes(context, scope);
  const members = context.members(row);
  if (context.options.camelCase) warnOfOneWayColumns(row, members, context);
  if (members.some(({ key }) => key === "__proto__") && !context.facts.features.has("anyRowKey")) {
    context.warn(
      "unreachable-name",
      `The driver cannot give a row of ${quoted(context.label(row.table))} the key "__proto__". Select that column under another name.`,
    );
  }
  // Programs import it, also where every view has turned out to take writes.
  if (row.table.kind !== "table" && members.length > 0) context.shared.declare("ViewColumn");
  const properties = members.map((member) => ({
    name: memberKey(member.key),
    type: types.of(member, row.table.kind !== "table"),
    docs: docsOf(member.field.comment),
  }));
  const table = { name: row.className, isExported: true, docs: docsOf(row.comment), properties };
  return scope.file([{ interface: table }]);
}

function databaseInterface(scope: ModuleScope, context: KyselyContext): Statement {
  const name = scope.declare(databaseName);
  const properties = Array.from(tableKeys(context), ([key, { module, className }]) => ({
    name: memberKey(key),
    type: scope.type(`./${module}`, className),
  }));
  const docs = ["The tables and views, for `new Kysely<DB>()`."];
  return { interface: { name, isExported: true, docs, properties } };
}
