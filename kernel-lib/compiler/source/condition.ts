// The expression of an #if, which C works out in its widest integers: here 64 bits.
import { Problem } from "../problems.js";
import { Cursor } from "./cursor.js";
import { exactly, isComparison } from "./exact.js";
import type { Token } from "./lexer.js";
import { characterValue, integerLiteral } from "./literals.js";
import { PRECEDENCE } from "./precedence.js";

interface Wide {
  readonly value: bigint;
  readonly isUnsigned: boolean;
}

/** `tokens` have had their macros expanded. */
export function conditionHolds(tokens: readonly Token[], directive: Token): boolean {
  if (tokens.length === 0) throw new Problem(directive, `#${directive.text} needs a condition.`);
  const cursor = new Cursor(tokens, "line");
  const { value } = conditional(cursor, true);
  if (!cursor.atEnd) throw cursor.expected("an operator");
  return value !== 0n;
}

function wide(value: bigint, isUnsigned: boolean = false): Wide {
  return { value: isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), isUnsigned };
}

/** An operand that is not `used` may divide by zero. */
function conditional(cursor: Cursor, used: boolean): Wide {
  const test = binary(cursor, 1, used);
  if (!cursor.accept("?")) return test;
  const holds = test.value !== 0n;
  const ifTrue = cursor.nested(() => conditional(cursor, used && holds));
  cursor.expect(":");
  const ifFalse = cursor.nested(() => conditional(cursor, used && !holds));
  return wide((holds ? ifTrue : ifFalse).value, ifTrue.isUnsigned || ifFalse.isUnsigned);
}

function binary(cursor: Cursor, least: number, used: boolean): Wide {
  let left = cursor.nested(() => unary(cursor, used));
  for (;;) {
    const operator = cursor.peek();
    const { text } = operator;
    const precedence = PRECEDENCE.get(text) ?? 0;
    if (precedence < least) return left;
    cursor.next();
    const isSettled = text === (left.value === 0n ? "&&" : "||");
    const right = binary(cursor, precedence + 1, used && !isSettled);
    const isUnsigned = left.isUnsigned || (right.isUnsigned && !/<<|>>/.test(text));
    const value = exactly(text, wide(left.value, isUnsigned).value, wide(right.value, isUnsigned).value);
    if (value === undefined && used) throw new Problem(operator, `"${text}" cannot take ${right.value} on its right.`);
    left = wide(value ?? 0n, isUnsigned && !isComparison(text) && !/&&|\|\|/.test(text));
  }
}

function unary(cursor: Cursor, used: boolean): Wide {
  const token = cursor.peek();
  if (cursor.accept("(")) {
    const inner = conditional(cursor, used);
    cursor.expect(")");
    return inner;
  }
  if (["+", "-", "~", "!"].some((operator) => cursor.accept(operator))) {
    const { value, isUnsigned } = cursor.nested(() => unary(cursor, used));
    if (token.text === "!") return wide(BigInt(value === 0n));
    return wide(token.text === "-" ? -value : token.text === "~" ? ~value : value, isUnsigned);
  }
  const literal = token.kind === "number" ? integerLiteral(token) : undefined;
  if (!literal && token.kind !== "name" && token.kind !== "character") throw cursor.expected("an integer");
  cursor.next();
  if (literal) return wide(literal.value, literal.isUnsigned || literal.value >= 2n ** 63n);
  return wide(token.kind === "name" ? 0n : BigInt(characterValue(token)));
}
