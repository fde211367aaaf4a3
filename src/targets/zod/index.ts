import { stringList } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import { indexModules, type IndexExport } from "../../mapping/files/index-modules";
import { RowMapping } from "../../mapping/rows";
import { enumsModule } from "../../mapping/value-types";
import type { Model, RowModel } from "../../model/types";
import type { Warn } from "../../support/problems";
import type { Target } from "../target";
import { SharedSchemas } from "./shared-schemas";
import { schemaAndType, tableFile, typeNamesOf } from "./table-file";

export const zod: Target = {
  shownNames: ["class", "module"],
  render(model, given) {
    const context = new RowMapping(model, given.options.zod ?? {}, given);
    const shared = new SharedSchemas(context.facts, context.extension);
    return [
      ...model.rows.map((row) => tableFile(row, context, shared)),
      ...enumSchemas(context),
      ...shared.files(),
      ...indexModules(context, { exports: exportsOf(model, context.warn) }),
    ];
  },
};

function enumSchemas({ model: { enums }, extension }: RowMapping): TargetFile[] {
  if (enums.length === 0) return [];
  const scope = new ModuleScope(
    "enums",
    extension,
    enums.map(({ typeName }) => typeName),
  );
  const z = scope.value("zod", "z");
  const statements = enums.flatMap(({ typeName, values, comment }) =>
    schemaAndType(typeName, `${z}.enum(${stringList(values)})`, z, comment),
  );
  return [scope.file(statements)];
}

/** A table's own name wins over one that is derived: `order_update` over the update of `order`. */
function exportsOf({ rows, enums }: Model, warn: Warn): IndexExport[] {
  const owners = new Map<string, string>();
  const claim = (from: string, name: string, of?: RowModel): IndexExport[] => {
    const owner = owners.get(name);
    if (owner !== undefined) {
      warn(
        "name-conflict",
        `Both ${owner} and ${from} export ${name}, and index.ts has the first. Rename one under \`models\`.`,
      );
      return [];
    }
    owners.set(name, from);
    return [
      { from, name, isType: true, of },
      { from, name: `${name}Schema`, of },
    ];
  };
  return [
    ...rows.flatMap((row) => claim(`./${row.module}`, row.className, row)),
    ...enums.flatMap(({ typeName }) => claim(enumsModule, typeName)),
    ...rows.flatMap((row) =>
      typeNamesOf(row)
        .slice(1)
        .flatMap((name) => claim(`./${row.module}`, name, row)),
    ),
  ];
}
