import {
  printStructure,
  StructureKind,
  VariableDeclarationKind,
  type StatementStructures,
} from "ts-morph";
import type { Statement } from "./statements";

/** Prints one module as a single structure, which needs no parsing. The formatter lays it out. */
export function printModule(statements: readonly Statement[]): string {
  const spaced = statements.flatMap((statement, index) => {
    const previous = statements[index - 1];
    const structure = toStructure(statement);
    return previous === undefined || staysClose(previous, statement)
      ? [structure]
      : ["\n", structure];
  });
  return printStructure(
    { kind: StructureKind.SourceFile, statements: spaced },
    { indentNumberOfSpaces: 2 },
  );
}

function staysClose(a: Statement, b: Statement): boolean {
  if (typeof a === "string" || typeof b === "string") return false;
  return ("import" in a && "import" in b) || ("export" in a && "export" in b);
}

function toStructure(statement: Statement): StatementStructures | string {
  if (typeof statement === "string") return statement;
  if ("class" in statement) return { ...statement.class, kind: StructureKind.Class };
  if ("interface" in statement) return { ...statement.interface, kind: StructureKind.Interface };
  if ("type" in statement) return { ...statement.type, kind: StructureKind.TypeAlias };
  if ("function" in statement) return { ...statement.function, kind: StructureKind.Function };
  if ("import" in statement) return { ...statement.import, kind: StructureKind.ImportDeclaration };
  if ("export" in statement) return { ...statement.export, kind: StructureKind.ExportDeclaration };
  const { isExported, docs, ...declaration } = statement.const;
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported,
    docs,
    declarations: [declaration],
  };
}
