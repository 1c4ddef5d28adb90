import { Problem } from "./diagnostics.js";
import type { Expression } from "./expression.js";
import { address, bitsOf, integer, type Value } from "./value.js";

/** Gives a name's value, or throws a Problem. */
export type Scope = (name: string, column: number) => Value;

type Operators<Result> = Readonly<Record<string, (a: number, b: number) => Result>>;

/** These take a float for its real value. The integer operators take its bits, as `pre 1.5>>8` needs. */
const COMPARISONS: Operators<boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const ARITHMETIC: Operators<number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "?<": Math.min,
  "?>": Math.max,
};

const INTEGER_OPERATORS: Operators<number> = {
  ...ARITHMETIC,
  "*": Math.imul,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => (b < 32 ? a << b : 0),
  ">>": (a, b) => a >> Math.min(b, 31),
};

export function evaluate(expression: Expression, scope: Scope): Value {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return scope(expression.name, expression.column);
    case "unary":
      return unary(expression.operator, evaluate(expression.operand, scope), expression.column);
    case "binary":
      return binary(expression, scope);
    case "choice":
      return evaluate(holds(expression.test, scope) ? expression.yes : expression.no, scope);
  }
}

export function holds(condition: Expression, scope: Scope): boolean {
  return evaluate(condition, scope).number !== 0;
}

export function evaluateBits(expression: Expression, scope: Scope): number {
  return bitsOf(evaluate(expression, scope), expression.column);
}

function unary(operator: string, value: Value, column: number): Value {
  if (operator === "+") return value;
  if (operator === "!") return integer(Number(value.number === 0));
  if (operator === "~") return integer(~bitsOf(value, column));
  return value.kind === "float" ? { kind: "float", number: -value.number } : integer(-value.number);
}

function binary({ operator, left, right }: Expression & { kind: "binary" }, scope: Scope): Value {
  if (operator === "&&") return integer(Number(holds(left, scope) && holds(right, scope)));
  if (operator === "||") return integer(Number(holds(left, scope) || holds(right, scope)));
  const a = evaluate(left, scope);
  const b = evaluate(right, scope);
  if (operator in COMPARISONS) return integer(Number(COMPARISONS[operator](a.number, b.number)));
  if (b.number === 0 && (operator === "/" || operator === "%")) throw new Problem(right.column, "Division by zero.");
  if (b.number < 0 && (operator === "<<" || operator === ">>"))
    throw new Problem(right.column, "A shift count cannot be negative.");
  if ((a.kind === "float" || b.kind === "float") && operator in ARITHMETIC)
    return { kind: "float", number: ARITHMETIC[operator](a.number, b.number) };
  const number = INTEGER_OPERATORS[operator](bitsOf(a, left.column), bitsOf(b, right.column));
  const isOffset = operator === "+" ? a.kind !== b.kind : operator === "-" && a.kind === "address" && b.kind !== a.kind;
  return isOffset ? address(number, a.segment ?? b.segment) : integer(number);
}
