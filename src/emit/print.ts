import {
  printStructure,
  StructureKind,
  VariableDeclarationKind,
  type StatementStructures,
} from "ts-morph";
import { Condenser } from "./condense";
import type { Statement } from "./statements";

/** Prints one module as a single structure, which needs no parsing. The formatter lays it out. */
export function printModule(statements: readonly Statement[]): string {
  const condenser = new Condenser();
  const spaced = statements.flatMap((statement, index) => {
    const previous = statements[index - 1];
    const structure = toStructure(statement, condenser);
    return previous === undefined || staysClose(previous, statement)
      ? [structure]
      : ["\n", structure];
  });
  const printed = printStructure(
    { kind: StructureKind.SourceFile, statements: spaced },
    { indentNumberOfSpaces: 2 },
  );
  return condenser.restore(printed);
}

function staysClose(a: Statement, b: Statement): boolean {
  if (typeof a === "string" || typeof b === "string") return false;
  return ("import" in a && "import" in b) || ("export" in a && "export" in b);
}

function toStructure(statement: Statement, condenser: Condenser): StatementStructures | string {
  if (typeof statement === "string") return condenser.text(statement);
  if ("class" in statement) {
    const properties = condenser.properties(statement.class.properties);
    return { kind: StructureKind.Class, ...statement.class, properties };
  }
  if ("interface" in statement) {
    const properties = condenser.properties(statement.interface.properties);
    return { kind: StructureKind.Interface, ...statement.interface, properties };
  }
  if ("type" in statement) return { ...statement.type, kind: StructureKind.TypeAlias };
  if ("function" in statement) return { ...statement.function, kind: StructureKind.Function };
  if ("import" in statement) {
    const namedImports = condenser.names(statement.import.namedImports);
    return { kind: StructureKind.ImportDeclaration, ...statement.import, namedImports };
  }
  if ("export" in statement) {
    const namedExports = condenser.names(statement.export.namedExports);
    return { kind: StructureKind.ExportDeclaration, ...statement.export, namedExports };
  }
  const { isExported, docs, initializer, ...declaration } = statement.const;
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported,
    docs,
    declarations: [{ initializer: condenser.text(initializer), ...declaration }],
  };
}
