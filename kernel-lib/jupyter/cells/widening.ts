// TypeScript forgets that `const options = { order: "best" }` holds "best", and then refuses it where only some strings
// will do. Such code may well be right, and the library checks its arguments when it runs, so a cell is let through.
import type { Diagnostic, Expression, Node, Type, TypeChecker, TypeReference } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";

interface Checker extends TypeChecker {
  isTypeAssignableTo(source: Type, target: Type): boolean;
  isArrayType(type: Type): boolean;
  isTupleType(type: Type): boolean;
}

const NOT_ASSIGNABLE = [2322, 2345];
const NO_OVERLOAD = 2769;
const MAX_DEPTH = 6;

/** Whether all that a diagnostic objects to is a type that is wider than the literals or the tuple expected. */
export function isOnlyWidened({ code, file, start = 0, length = 0 }: Diagnostic, typeChecker: TypeChecker): boolean {
  if (!file || (code !== NO_OVERLOAD && !NOT_ASSIGNABLE.includes(code))) return false;
  const checker = typeChecker as Checker;
  const node = nodeAt(file, start, start + length);
  const fitsAs = (value: Node, expected: Type | undefined): boolean =>
    !!expected && fits(checker, checker.getTypeAtLocation(value), expected, 0);
  if (code !== NO_OVERLOAD) {
    const value = valueAt(node);
    if (!value) return false;
    const expected = checker.getContextualType(value);
    // If it is assignable as it stands, the objection is to something else.
    return (
      !!expected && !checker.isTypeAssignableTo(checker.getTypeAtLocation(value), expected) && fitsAs(value, expected)
    );
  }
  const call = ts.findAncestor(node, ts.isCallExpression);
  return (
    !!call &&
    checker
      .getTypeAtLocation(call.expression)
      .getCallSignatures()
      .some(({ parameters }) =>
        call.arguments.every((argument, index) =>
          fitsAs(argument, parameters[index] && checker.getTypeOfSymbol(parameters[index])),
        ),
      )
  );
}

/** The smallest node that holds a range. */
export function nodeAt(node: Node, start: number, end: number): Node {
  const child = ts.forEachChild(node, (inner) => (inner.getStart() <= start && end <= inner.end ? inner : undefined));
  return child ? nodeAt(child, start, end) : node;
}

/** A diagnostic points at a value, or at what it is given to. */
function valueAt(node: Node): Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if ((ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) && parent.name === node)
    return parent.initializer;
  if (ts.isBinaryExpression(parent) && parent.left === node) return parent.right;
  return ts.isExpression(node) ? node : undefined;
}

function fits(checker: Checker, actual: Type, expected: Type, depth: number): boolean {
  if (checker.isTypeAssignableTo(actual, expected)) return true;
  const inner = (from: Type, to: Type): boolean => depth < MAX_DEPTH && fits(checker, from, to, depth + 1);
  if (actual.isUnion()) return actual.types.every((type) => fits(checker, type, expected, depth));
  if (expected.isUnion()) return expected.types.some((type) => fits(checker, actual, type, depth));
  if (expected.isLiteral()) return actual === checker.getBaseTypeOfLiteralType(expected);
  if (!(actual.flags & ts.TypeFlags.Object && expected.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
    return false;
  // A class whose cell was run again is another class to the compiler.
  if (actual.isClass() && expected.isClass()) return actual.symbol.name === expected.symbol.name;
  if (expected.getCallSignatures().length > 0) return false;
  if (checker.isArrayType(expected) || checker.isTupleType(expected)) {
    if (!checker.isArrayType(actual)) return false;
    const [item] = checker.getTypeArguments(actual as TypeReference);
    return checker
      .getTypeArguments(expected as TypeReference)
      .every((type) =>
        (item.isUnion() && checker.isTupleType(expected) ? item.types : [item]).some((part) => inner(part, type)),
      );
  }
  const wanted = (name: string): Type | undefined => {
    const property = expected.getProperty(name);
    return property ? checker.getTypeOfSymbol(property) : expected.getStringIndexType();
  };
  const given = actual.getProperties().filter(({ name }) => wanted(name));
  const isMissing = expected
    .getProperties()
    .some(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !actual.getProperty(name));
  return (
    !isMissing &&
    given.length > 0 &&
    given.every((property) => inner(checker.getTypeOfSymbol(property), wanted(property.name) as Type))
  );
}
