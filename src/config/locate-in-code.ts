import { createRequire } from "node:module";
import type { ts as TypeScript } from "ts-morph";
import type { KeyPath, Locator } from "../support/problems";

type Compiler = typeof TypeScript;
type Node = TypeScript.Node;

/**
 * Finds a key in a config that is code, as far as literals and top-level constants lead. Most
 * callers want only the file, so the compiler loads when a line is first asked for.
 */
export function locateInCode(file: string, text: string): Locator {
  let source: TypeScript.SourceFile | undefined;
  const positionOf = (path: KeyPath): TypeScript.LineAndCharacter => {
    const { ts } = createRequire(__filename)("ts-morph") as { ts: Compiler };
    source ??= ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    return source.getLineAndCharacterOfPosition(findKey(ts, source, path)?.getStart() ?? 0);
  };
  return (path) => ({
    file,
    get line() {
      return positionOf(path).line + 1;
    },
    get column() {
      return positionOf(path).character + 1;
    },
  });
}

function findKey(ts: Compiler, source: TypeScript.SourceFile, path: KeyPath): Node | undefined {
  const constants = new Map<string, Node | undefined>();
  let found: Node | undefined;
  for (const statement of source.statements) {
    if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        constants.set(name.getText(), initializer);
      }
    } else if (ts.isExportAssignment(statement)) found = statement.expression;
    else if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
      const { left, right } = statement.expression;
      if (left.getText() === "module.exports") found = right;
    }
  }

  const unwrap = (node: Node | undefined, depth = 0): Node | undefined => {
    if (!node || depth > constants.size + 10) return undefined;
    if (ts.isIdentifier(node)) return unwrap(constants.get(node.text), depth + 1);
    if (ts.isCallExpression(node)) return unwrap(node.arguments[0], depth + 1);
    const isWrapper =
      ts.isParenthesizedExpression(node) ||
      ts.isAsExpression(node) ||
      ts.isSatisfiesExpression(node);
    return isWrapper ? unwrap(node.expression, depth + 1) : node;
  };

  for (const key of path) {
    const value = unwrap(found && valueOf(ts, found));
    const child = value && childAt(ts, value, key);
    if (!child) break;
    found = child;
  }
  return found;
}

function valueOf(ts: Compiler, node: Node): Node {
  if (ts.isPropertyAssignment(node)) return node.initializer;
  return ts.isShorthandPropertyAssignment(node) ? node.name : node;
}

function childAt(ts: Compiler, node: Node, key: string | number): Node | undefined {
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
    return node.elements[Number(key)];
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  return node.properties.findLast(({ name }) => name && "text" in name && name.text === key);
}
