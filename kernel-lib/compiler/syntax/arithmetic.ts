// The types of the operators that compute, and the operations that they stand for.
import { grouped } from "../../common/format.js";
import { WORD_MASK } from "../../isa/value.js";
import type { PureOp } from "../ir/ir.js";
import { type Findings, type Place, Problem } from "../problems.js";
import { exactly, isComparison } from "../source/exact.js";
import { commonType, converted, isNullPointer, promoted, sizeIn, truthOf, valueFrom } from "./conversions.js";
import { longArithmetic } from "./long-constants.js";
import { type Expression, integerValue, node, number, operation } from "./tree.js";
import {
  compatible,
  INT,
  isArithmetic,
  isIntegral,
  isUnsigned,
  type PointerType,
  type Type,
  typeName,
  UNSIGNED,
  unqualified,
  VOID,
} from "./types.js";

const MINUS_ONE_FLOAT = 0xbf80;

/** For signed operands and floats, and for unsigned ones. */
// biome-ignore format: a table
const OPS: Readonly<Record<string, readonly [PureOp, PureOp]>> = {
  "+": ["add", "add"], "-": ["sub", "sub"], "*": ["mul", "mul"], "/": ["div", "divu"], "%": ["rem", "remu"],
  "&": ["and", "and"], "|": ["or", "or"], "^": ["xor", "xor"], "<<": ["sh", "sh"], ">>": ["shr", "shru"],
};

export function binary(operator: string, a: Expression, b: Expression, place: Place, findings: Findings): Expression {
  if (operator === "&&") return choice(a, truthOf(b), number(0, place), place);
  if (operator === "||") return choice(a, number(1, place), truthOf(b), place);
  const [left, right] = [valueFrom(a), valueFrom(b)];
  const types = [left.type, right.type];
  const takesFloats = isComparison(operator) || "+-*/".includes(operator);
  if (!types.every(takesFloats ? isArithmetic : isIntegral)) return withPointer(operator, left, right, place);
  const common = commonType(left.type, right.type);
  if (common.kind === "long")
    return longArithmetic(operator, left, right, place, (...words) => binary(...words, place, findings));
  const type = operator === "<<" || operator === ">>" ? promoted(left.type) : common;
  const operands = [converted(left, type), converted(right, type)];
  if (isComparison(operator)) return comparison(operator, operands, place);
  const result = operation(OPS[operator][Number(isUnsigned(type))], operands, type, place);
  return type === INT && "+-*".includes(operator) ? checkedForOverflow(result, operator, operands, findings) : result;
}

export function unary(operator: string, operand: Expression, place: Place, findings: Findings): Expression {
  if (operator === "!") return truthOf(operand, "eq");
  const value = valueFrom(operand);
  if (!(operator === "~" ? isIntegral : isArithmetic)(value.type))
    throw new Problem(place, `"${operator}" cannot take ${typeName(value.type)}.`);
  const type = promoted(value.type);
  if (operator === "+") return converted(value, type);
  if (operator === "~") return binary("^", value, number(WORD_MASK, place), place, findings);
  // Subtracting from zero would turn 0.0 into 0x8000.
  if (type.kind === "float") return operation("mul", [value, number(MINUS_ONE_FLOAT, place, type)], type, place);
  return binary("-", number(0, place), value, place, findings);
}

/** The operator `?:`. */
export function choice(condition: Expression, first: Expression, second: Expression, place: Place): Expression {
  const test = truthOf(condition);
  const arms = [valueFrom(first), valueFrom(second)];
  const type = typeOfChoice(arms, place);
  const known = integerValue(test);
  const [ifTrue, ifFalse] = arms.map((arm) => converted(arm, type));
  if (known !== undefined) return known ? ifTrue : ifFalse;
  return node({ kind: "choice", test, ifTrue, ifFalse }, type, place, [test, ifTrue, ifFalse]);
}

function typeOfChoice([a, b]: readonly Expression[], place: Place): Type {
  if (isArithmetic(a.type) && isArithmetic(b.type)) return commonType(a.type, b.type);
  if (a.type.kind === "void" || b.type.kind === "void") return VOID;
  if (a.type.kind === "pointer" && (isNullPointer(b) || isIntegral(b.type))) return a.type;
  if (b.type.kind === "pointer" && (isNullPointer(a) || isIntegral(a.type))) return b.type;
  if (a.type.kind === "pointer" && b.type.kind === "pointer") return b.type.target.kind === "void" ? b.type : a.type;
  if (compatible(a.type, b.type)) return unqualified(a.type);
  throw new Problem(place, `"?:" cannot choose between ${typeName(a.type)} and ${typeName(b.type)}.`);
}

function comparison(operator: string, operands: readonly Expression[], place: Place): Expression {
  if (operator === "==" || operator === "!=") return operation(operator === "==" ? "eq" : "ne", operands, INT, place);
  const ordered = operator === "<" || operator === ">=" ? operands : operands.toReversed();
  const less = operation(isUnsigned(operands[0].type) ? "ltu" : "lt", ordered, INT, place);
  return operator.endsWith("=") ? truthOf(less, "eq") : less;
}

function withPointer(operator: string, left: Expression, right: Expression, place: Place): Expression {
  const [a, b] = [left.type, right.type];
  if (isComparison(operator) && [a, b].every((type) => type.kind === "pointer" || isIntegral(type)))
    return comparison(operator, [converted(left, UNSIGNED), converted(right, UNSIGNED)], place);
  if (operator === "+" && isIntegral(a) && b.kind === "pointer") return withPointer(operator, right, left, place);
  if ((operator === "+" || operator === "-") && a.kind === "pointer" && isIntegral(b)) {
    const [index, stride] = [converted(right, UNSIGNED), strideOf(a, place)];
    const offset = stride === 1 ? index : operation("mul", [index, number(stride, place)], UNSIGNED, place);
    return operation(OPS[operator][0], [left, offset], unqualified(a), place);
  }
  if (operator === "-" && a.kind === "pointer" && compatible(a, b)) {
    const [words, stride] = [operation("sub", [left, right], INT, place), strideOf(a, place)];
    if (stride <= 1) return words;
    if (words.kind === "constant") return operation("div", [words, number(stride, place)], INT, place);
    // The distance in words may be too much for an int, where that in elements is not.
    const indices = [left, right].map((each) => operation("divu", [each, number(stride, place)], UNSIGNED, place));
    return operation("sub", indices, INT, place);
  }
  throw new Problem(place, `"${operator}" cannot take ${typeName(a)} and ${typeName(b)}.`);
}

/** As in GNU C, a pointer to void steps by one. */
function strideOf({ target }: PointerType, place: Place): number {
  return target.kind === "void" ? 1 : sizeIn(target, place);
}

/** A constant that has overflowed keeps its whole value, so that the size of an array can be refused for what it is. */
function checkedForOverflow(
  result: Expression,
  operator: string,
  operands: readonly Expression[],
  findings: Findings,
): Expression {
  if (result.kind !== "constant" || operands.some((operand) => integerValue(operand) === undefined)) return result;
  const [a, b] = operands.map((each) => BigInt((each.kind === "constant" && each.exact) || (integerValue(each) ?? 0)));
  const exact = Number(BigInt.asIntN(48, exactly(operator, a, b) ?? 0n));
  if (exact === integerValue(result)) return result;
  findings.warn(result.place, `This comes to ${grouped(exact)}, which overflows an int of 16 bits.`);
  return { ...result, exact };
}
