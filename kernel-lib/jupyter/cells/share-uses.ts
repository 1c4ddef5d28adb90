import type {
  Expression,
  Identifier,
  Node,
  TransformationContext,
  Symbol as TypeScriptSymbol,
} from "@tslab/typescript-for-tslab";
import { topLevelOf } from "./declarations.js";
import { RUNTIME, SCOPE } from "./scope-values.js";
import { isImportMeta } from "./transpile.js";
import { ts } from "./tslab.js";
import type { ParsedCell } from "./workspace.js";

const { factory } = ts;

export function member(object: string, name: string): Expression {
  return factory.createPropertyAccessExpression(factory.createIdentifier(object), name);
}

/**
 * A visitor that sends a use of a top-level name through the shared scope, wherever another cell may have declared it:
 * an earlier cell, or by the time that a function runs, a later one. The cell's own statements use its variables directly.
 */
export function shareUses(
  { program, file, earlier }: ParsedCell,
  context: TransformationContext,
): (node: Node) => Node {
  const checker = program.getTypeChecker();
  const [own, inherited] = [topLevelOf(file), topLevelOf(earlier)];

  const isShared = (use: Identifier, symbol: TypeScriptSymbol | undefined): boolean => {
    if (!symbol) return !ts.isTypeOfExpression(use.parent);
    if (symbol === inherited.get(use.text)) return true;
    if (symbol !== own.get(use.text)) return false;
    if (symbol.declarations?.some((node) => ts.findAncestor(node, ts.isImportDeclaration))) return true;
    // A class, an enum or a namespace can run code of its own before it is shared.
    const isInItself = symbol.declarations?.some(
      (node) =>
        !ts.isVariableDeclaration(node) &&
        !ts.isFunctionDeclaration(node) &&
        ts.findAncestor(use, (above) => above === node),
    );
    return !isInItself && !!ts.findAncestor(use, (node) => ts.isFunctionLike(node) || ts.isPropertyDeclaration(node));
  };

  const visit = (node: Node): Node => {
    if (isImportMeta(node)) return member(RUNTIME, "meta");
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return node;
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      return factory.createCallExpression(member(RUNTIME, "import"), [], [visit(node.arguments[0]) as Expression]);
    if (
      ts.isShorthandPropertyAssignment(node) &&
      isShared(node.name, checker.getShorthandAssignmentValueSymbol(node))
    ) {
      const use = member(SCOPE, node.name.text);
      const fallback = node.objectAssignmentInitializer && (visit(node.objectAssignmentInitializer) as Expression);
      return factory.createPropertyAssignment(node.name.text, fallback ? factory.createAssignment(use, fallback) : use);
    }
    if (!ts.isIdentifier(node)) return ts.visitEachChild(node, visit, context);
    if (!isUse(node) || !isShared(node, checker.getSymbolAtLocation(node))) return node;
    const use = member(SCOPE, node.text);
    // The scope must not become the function's `this`.
    const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
    return isCalled ? factory.createComma(factory.createNumericLiteral(0), use) : use;
  };
  return visit;
}

/** Whether it stands for a value, rather than naming a declaration, a property or a label. */
function isUse(node: Identifier): boolean {
  const { name, propertyName, label } = node.parent as Node & Partial<Record<"name" | "propertyName" | "label", Node>>;
  return ![name, propertyName, label].includes(node) && !ts.findAncestor(node, ts.isImportEqualsDeclaration);
}
