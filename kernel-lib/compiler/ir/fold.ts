// What each operation gives for constants. The arithmetic is the machine's own, so folding changes no result.
import { alu, OP_OF } from "../../isa/alu.js";
import { floatLessThan, floatShift, floatToInt, intToFloat } from "../../isa/float.js";
import { type IntegerOptions, intShift } from "../../isa/integer.js";
import { FLOAT_TAG, signed16 } from "../../isa/value.js";
import { type Constant, constant, type Operand, type PureOp } from "./ir.js";

export const SIGN_BIT = 0x8000;
/** 32768.0, the first float too large for an int. */
export const FLOAT_PAST_INT = 0x4700;

const SIGNED: IntegerOptions = { intDivide: "signed", rightShift: "arithmetic" };
const UNSIGNED: IntegerOptions = { intDivide: "unsigned", rightShift: "logical" };

export function givesFloat(op: PureOp, [first]: readonly Operand[]): boolean {
  if (op === "cvt" || op === "fromUnsigned" || op === "toUnsigned") return !first.isFloat;
  return first.isFloat && !isTest(op);
}

/** Whether an operation gives only 0 or 1. */
export function isTest(op: string): boolean {
  return op === "eq" || op === "ne" || op === "lt" || op === "ltu" || op === "slt";
}

export function isDivision(op: string): boolean {
  return op.startsWith("div") || op.startsWith("rem");
}

export function commutes(op: string, [a, b]: readonly Operand[]): boolean {
  return ["add", "mul", "and", "or", "xor", "eq", "ne"].includes(op) && a.isFloat === b.isFloat;
}

/** Undefined where the result depends on the layout or the design, or is a division by zero. */
export function fold(op: PureOp, operands: readonly Constant[]): Constant | undefined {
  const [a, b = a] = operands;
  if (op === "copy") return a;
  if (a.site || b.site) return foldAddresses(op, a, b);
  if (!a.isFloat && isDivision(op) && b.bits === 0) return undefined;
  const bits = bitsAfter(op, a, b.bits);
  return bits === undefined ? undefined : constant(Number(bits), givesFloat(op, operands));
}

function bitsAfter(
  op: Exclude<PureOp, "copy">,
  { bits: a, isFloat }: Constant,
  b: number,
): number | boolean | undefined {
  const tagged = isFloat ? a | FLOAT_TAG : a;
  // 0.0 - 0.0 gives 0x8000, which C must see as zero.
  const areZeros = isFloat && ((a | b) & ~SIGN_BIT) === 0;
  switch (op) {
    case "div":
    case "divu":
      return alu(OP_OF.div, tagged, b, op === "div" ? SIGNED : UNSIGNED);
    case "rem":
      return signed16(a) % signed16(b);
    case "remu":
      return a % b;
    case "shr":
    case "shru":
      return intShift(a, -b, op === "shr" ? SIGNED : UNSIGNED);
    case "eq":
    case "ne":
      return (a === b || areZeros) === (op === "eq");
    case "lt":
      return isFloat ? floatLessThan(a, b) && !areZeros : signed16(a) < signed16(b);
    case "ltu":
      return a < b;
    case "fromUnsigned":
      return a < SIGN_BIT ? intToFloat(a) : floatShift(intToFloat(a >> 1), 1);
    case "toUnsigned":
      return floatLessThan(a, FLOAT_PAST_INT) ? floatToInt(a) : floatToInt(floatShift(a, -1)) << 1;
    case "cvt":
      return isFloat ? floatToInt(a) : intToFloat(a);
    default: {
      const [one, other] = [SIGNED, UNSIGNED].map((kind) => alu(OP_OF[op === "divide" ? "div" : op], tagged, b, kind));
      return one === other ? one : undefined;
    }
  }
}

function foldAddresses(op: PureOp, a: Constant, b: Constant): Constant | undefined {
  if (op === "add" && !(a.site && b.site)) return constant(a.bits + b.bits, false, a.site ?? b.site);
  if (op === "sub" && !b.site) return constant(a.bits - b.bits, false, a.site);
  if (a.site === b.site && ["sub", "eq", "ne"].includes(op)) return fold(op, [constant(a.bits), constant(b.bits)]);
  const isWithin = ({ site, bits }: Constant): boolean => bits <= (site?.size ?? 0);
  if (!isWithin(a) || !isWithin(b)) return undefined;
  if (a.site === b.site) return op === "ltu" ? constant(Number(a.bits < b.bits)) : undefined;
  // Nothing that C can name is at address 0.
  return (op === "eq" || op === "ne") && !(a.site && b.site) ? constant(Number(op === "ne")) : undefined;
}

/** What lies at an address within a constant object. */
export function fixedWord({ site, bits }: Constant, isFloat: boolean): Constant | undefined {
  if (!site?.isReadOnly || !site.contents || bits >= site.size) return undefined;
  const word = site.contents.get(bits) ?? constant(0);
  return word.site && isFloat ? undefined : { ...word, isFloat };
}
