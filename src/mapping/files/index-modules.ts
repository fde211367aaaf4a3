import { listOf } from "../../emit/literals";
import { ModuleScope } from "../../emit/module-scope";
import type { Statement, TargetFile } from "../../emit/statements";
import type { RowModel } from "../../model/types";
import { groupBy, sortBy, uniqueBy } from "../../support/collections";
import type { Mapping } from "../mapping";

export interface IndexExport {
  /** As for `ModuleScope.value`. */
  readonly from: string;
  readonly name: string;
  readonly isType?: boolean;
  /** The class or table that it belongs to, which puts it in that schema's namespace too. */
  readonly of?: RowModel;
}

export interface IndexContents {
  /** Of two with one name, the first is exported: list the classes before what derives from them. */
  readonly exports: readonly IndexExport[];
  /** The members of the `entities` array, if the target has one. */
  readonly entities?: readonly IndexExport[];
  /** Further statements for the end of `index.ts`. */
  more?(scope: ModuleScope): Statement[];
}

/** A name that the file of a class or table exports. */
export function exportOf(row: RowModel, name = row.className, isType = false): IndexExport {
  return { from: `./${row.module}`, name, isType, of: row };
}

/** `index.ts`, and one more for each schema that is not the default one. */
export function indexModules({ model, extension }: Mapping, contents: IndexContents): TargetFile[] {
  const reserved = ["entities", ...model.namespaces.map(({ name }) => name)];
  const exports = uniqueBy(contents.exports, ({ name }) => name, reserved);
  const bySchema = groupBy(exports, (entry) => entry.of?.table.schema);
  const namespaces = model.namespaces.filter(({ schema }) => bySchema.has(schema));

  const scope = new ModuleScope("index", extension, ["entities"]);
  const members = contents.entities?.map(({ from, name }) => scope.value(from, name));
  const more = contents.more?.(scope) ?? [];
  const statements: Statement[] = [
    ...scope.imports(),
    ...reexports(exports, scope),
    ...namespaces.map(({ name, folder }) => ({
      export: { namespaceExport: name, moduleSpecifier: scope.specifier(`./${folder}/index`) },
    })),
  ];
  if (members)
    statements.push({
      const: { name: "entities", isExported: true, initializer: listOf(members) },
    });

  return [
    { path: "index.ts", statements: [...statements, ...more] },
    ...namespaces.map(({ schema, folder }) => {
      const own = bySchema.get(schema) ?? [];
      const taken = new Set(own.map(({ name }) => name));
      // Where a clash with another schema renamed a class, its namespace has the plain name too.
      const aliases = own.flatMap((entry) => {
        const alias = entry.of?.localName;
        if (!alias || entry.name !== entry.of.className || taken.has(alias)) return [];
        taken.add(alias);
        return { ...entry, alias };
      });
      const module = `${folder}/index`;
      return {
        path: `${module}.ts`,
        statements: reexports([...own, ...aliases], new ModuleScope(module, extension)),
      };
    }),
  ];
}

function reexports(
  exports: readonly (IndexExport & { alias?: string })[],
  scope: ModuleScope,
): Statement[] {
  const groups = groupBy(exports, ({ from }) => scope.specifier(from));
  return sortBy(groups, ([specifier]) => specifier).map(([moduleSpecifier, entries]) => {
    const isTypeOnly = entries.every((entry) => entry.isType);
    const namedExports = entries.map(({ name, alias, isType }) => ({
      name,
      alias,
      isTypeOnly: !isTypeOnly && isType,
    }));
    return { export: { moduleSpecifier, isTypeOnly, namedExports } };
  });
}
