// Rules that make one operation simpler. Few hold for floats, which truncate and have a second zero.
import { floatDivide } from "../../isa/float.js";
import { WORD_MASK } from "../../isa/value.js";
import { commutes, fold, isTest } from "../ir/fold.js";
import { bitsOf, type Constant, constant, type Operand, type PureOp, same } from "../ir/ir.js";

export interface Formula {
  readonly op: PureOp;
  readonly operands: readonly Operand[];
}

const FLOAT_ONE = 0x3f80;

/** The right operand that leaves the left as it is. */
// biome-ignore format: a table
const IDENTITIES: Partial<Record<PureOp, number>> = {
  add: 0, or: 0, xor: 0, sh: 0, shr: 0, shru: 0, mul: 1, div: 1, divu: 1, divide: 1, and: WORD_MASK,
};

/** `formulaOf` tells how an operand was made, if its parts are still at hand. */
export function simplest(start: Formula, formulaOf: (operand: Operand) => Formula | undefined): Formula {
  let formula = start;
  for (let next = simpler(formula, formulaOf); next; next = simpler(formula, formulaOf)) formula = next;
  return formula;
}

function just(operand: Operand): Formula {
  return { op: "copy", operands: [operand] };
}

function simpler({ op, operands }: Formula, formulaOf: (operand: Operand) => Formula | undefined): Formula | undefined {
  const [a, b] = operands;
  if (op === "copy") return undefined;
  if (operands.every((operand) => operand.kind === "constant")) {
    const value = fold(op, operands);
    return value && just(value);
  }
  if (!b) return undefined;
  if (a.kind === "constant" && commutes(op, operands)) return { op, operands: [b, a] };
  if (a.isFloat || b.isFloat) {
    // The machine divides by multiplying with the reciprocal.
    const reciprocal = op === "div" && bitsOf(b) !== undefined ? floatDivide(FLOAT_ONE, bitsOf(b) ?? 0) : 0;
    if (reciprocal) return { op: "mul", operands: [a, constant(reciprocal, true)] };
    return op === "add" && bitsOf(b) === 0 ? just(a) : undefined;
  }
  if (same(a, b) && (op === "sub" || op === "xor")) return just(constant(0));
  if (op === "ltu" && bitsOf(a) === 0) return { op: "ne", operands: [b, a] };
  return b.kind === "constant" ? withConstant(op, a, b, formulaOf(a)) : undefined;
}

function withConstant(op: PureOp, a: Operand, b: Constant, inner: Formula | undefined): Formula | undefined {
  const bits = bitsOf(b);
  const [x, y] = inner?.operands ?? [];
  if (
    inner?.op === op &&
    y?.kind === "constant" &&
    ["add", "mul", "and", "or", "xor"].includes(op) &&
    !x.isFloat &&
    !y.isFloat
  ) {
    const both = fold(op, [y, b]);
    if (both) return { op, operands: [x, both] };
  }
  if (bits === undefined) return undefined;
  if (bits === IDENTITIES[op]) return just(a);
  if (bits === 0 && (op === "mul" || op === "and")) return just(b);
  if (op === "sub") return { op: "add", operands: [a, constant(-bits)] };
  const isPowerOfTwo = bits > 0 && (bits & (bits - 1)) === 0;
  if (op === "divu" && isPowerOfTwo) return { op: "shru", operands: [a, constant(Math.log2(bits))] };
  if (op === "remu" && isPowerOfTwo) return { op: "and", operands: [a, constant(bits - 1)] };
  if (bits !== 0 || !inner || !isTest(inner.op)) return undefined;
  if (op === "ne") return just(a);
  const isEquality = inner.op === "eq" || inner.op === "ne";
  return op === "eq" && isEquality ? { op: inner.op === "eq" ? "ne" : "eq", operands: inner.operands } : undefined;
}
