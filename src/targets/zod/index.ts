import { indexModules, type IndexExport } from "../../emit/index-modules";
import { stringList } from "../../emit/literals";
import { ModuleScope, type ImportExtension } from "../../emit/module-scope";
import type { TargetFile } from "../../emit/statements";
import { enumsModule } from "../../emit/value-types";
import type { Model, RowModel } from "../../model/types";
import type { Warn } from "../../support/problems";
import type { Target } from "../target";
import { CheckBounds } from "./check-bounds";
import { SharedSchemas } from "./shared-schemas";
import { schemaAndType, tableFile, typeNamesOf, type ZodContext } from "./table-file";

export const zod: Target = {
  shownNames: ["class", "module"],
  render(model, { options, importExtension: extension, warn }) {
    const { dialect } = model;
    const context: ZodContext = {
      dialect,
      options: options.zod ?? {},
      warn,
      extension,
      shared: new SharedSchemas(dialect, extension),
      bounds: new CheckBounds(model.schema),
    };
    const tables = model.rows.map((row) => tableFile(row, context));
    return [
      ...tables,
      ...enumsFile(model, extension),
      ...context.shared.files(),
      ...indexModules(model, { exports: exportsOf(model, warn) }, extension),
    ];
  },
};

function enumsFile({ enums }: Model, extension: ImportExtension): TargetFile[] {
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
  return [{ path: "enums.ts", statements: [...scope.imports(), ...statements] }];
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
